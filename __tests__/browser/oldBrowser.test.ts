import { Linter } from 'eslint';
import { heading } from '../support/browser';
import { settle, useComputers } from './guarantees/computer';

const newComputer = useComputers();

async function openInOldBrowser({ script }) {
  const { profile } = await newComputer();
  const page = await profile.newPage();
  await page.addInitScript(() => {
    delete String.prototype.isWellFormed;
    // An uncaught error would fail the test, and these are expected.
    addEventListener('error', (event) => event.preventDefault());
  });
  if (script) {
    await page.route('**/index-*.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: script }),
    );
  }
  await page.goto('/login');
  return page;
}

test.each([
  ['syntax', 'a ?!? b'],
  ['a function', 'Object.fromTheFuture()'],
])('a browser that lacks %s which the app needs is told that it is too old', async (_, script) => {
  const page = await openInOldBrowser({ script });
  await page.getByRole('alert').getByText('This browser is too old').waitFor();
  expect(await page.locator('form').count()).toBe(0);
});

test('one that does run the app is left alone, even after an error', async () => {
  const page = await openInOldBrowser({});
  await page.getByRole('link', { name: 'Create an account' }).click();
  await heading(page, /account/).waitFor();
  await page.evaluate(() => reportError(new Error('An extension’s')));
  await settle();
  expect(await page.locator('form').count()).toBe(1);
});

test('the script that says so is ES5', async () => {
  const { server } = await newComputer();
  const html = await (await fetch(server.url)).text();
  const script = html.match(/(?<=<script>).*?(?=<\/script>)/gs).find((s) => s.includes('too old'));
  const languageOptions = { ecmaVersion: 5, sourceType: 'script' };
  expect(new Linter().verify(script, { languageOptions })).toEqual([]);
});

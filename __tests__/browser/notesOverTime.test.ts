// Lost replies, long lists and new deployments.
import { button, eventually, expectAccessible, field, heading, register } from '../support/browser';
import { query } from '../support/serverDatabase';
import { link, seesAlert } from './account/support';
import { useComputers } from './guarantees/computer';
import { json } from './guarantees/network';
import { countLoads, loseChunk } from './support/deployment';

const NOTES = '/api/notes';
const newComputer = useComputers();

const shown = (page) => page.locator('li p').allTextContents();
const shows = (page, texts) => eventually(async () => expect(await shown(page)).toEqual(texts));

async function notesTab(computer) {
  const page = await computer.loggedInTab();
  await link(page, 'Notes').click();
  await page.getByText('Nothing yet').waitFor();
  return page;
}

async function addUnanswered(page, { network }, text) {
  network.loseReply(NOTES);
  await field(page, 'New note').fill(text);
  await button(page, 'Add note').click();
  await eventually(() => expect(network.requests(NOTES).at(-1).status).toBe(504));
  await seesAlert(page, 'not available');
}

async function add(page, text) {
  if (text) await field(page, 'New note').fill(text);
  await button(page, 'Add note').click();
  await eventually(async () => expect(await field(page, 'New note').inputValue()).toBe(''));
}

async function areSaved(page, texts) {
  await page.reload();
  await shows(page, texts);
}

test.each([
  ['at once', () => {}],
  ['after a reload', (page) => areSaved(page, ['Milk'])],
])('a note whose reply was lost, added again %s, is saved once', async (_, pause) => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  await addUnanswered(page, computer, 'Milk');
  await pause(page);
  await add(page);
  await areSaved(page, ['Milk']);
  await add(page, 'Milk');
  await areSaved(page, ['Milk', 'Milk']);
});

test('other text replaces no note whose reply was lost', async () => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  await addUnanswered(page, computer, 'Milk');
  await add(page, 'Eggs');
  await areSaved(page, ['Eggs', 'Milk']);
});

test('such a note can be deleted and added anew', async () => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  await addUnanswered(page, computer, 'Milk');
  await areSaved(page, ['Milk']);
  await button(page, 'Delete').click();
  await add(page);
  await shows(page, ['Milk']);
});

test('a long list comes in pages, which an add and a failure leave in place', async () => {
  const { network, server, user, loggedInTab } = await newComputer();
  const texts = Array.from({ length: 120 }, (_, index) => `Note ${index}`);
  const [{ id }] = await query(server, `select id from "user" where email = '${user.email}'`);
  const rows = texts.map(
    (text, index) => `('${id}', 'id${index}', '${text}', '${new Date(1e12 - index).toJSON()}')`,
  );
  await query(server, `insert into note ("userId", id, text, "createdAt") values ${rows}`);
  const page = await loggedInTab();
  await link(page, 'Notes').click();
  await shows(page, texts.slice(0, 50));
  await expectAccessible(page);

  await button(page, 'Show more').click();
  await shows(page, texts.slice(0, 100));
  await add(page, 'New');
  await eventually(() =>
    expect(network.requests(NOTES).map(({ status }) => status)).toEqual([200, 200, 201, 200]),
  );
  network.answer(NOTES, json(503, {}), 1);
  await button(page, 'Show more').click();
  await seesAlert(page, 'not available');
  await button(page, 'Show more').click();
  await shows(page, ['New', ...texts]);
  expect(await button(page, 'Show more').count()).toBe(0);
});

test('the draft outlasts the reload that a deployment brings', async () => {
  const page = await notesTab(await newComputer());
  await loseChunk(page, 'AccountPage');
  await field(page, 'New note').fill('Half a thought');
  await link(page, 'Account').click();
  await heading(page, 'Account').waitFor();
  await page.goBack();
  expect(await field(page, 'New note').inputValue()).toBe('Half a thought');
});

test('a draft that storage cannot take is not reloaded away', async () => {
  const page = await notesTab(await newComputer());
  const loads = countLoads(page);
  await page.evaluate(() => {
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = function (key, value) {
      if (value.includes('thought')) throw new DOMException('Full', 'QuotaExceededError');
      setItem.call(this, key, value);
    };
  });
  await loseChunk(page, 'AccountPage');
  await field(page, 'New note').fill('Half a thought');
  await link(page, 'Account').click();
  await seesAlert(page, 'could not be shown');
  await page.goBack();
  expect([loads(), await field(page, 'New note').inputValue()]).toEqual([0, 'Half a thought']);
});

test('under a path, notes are saved there', async () => {
  const { server, profile } = await newComputer({ settings: {} });
  const site = `${server.url}/shop`;
  await server.restart({ PUBLIC_URL: site });
  const page = await profile.newPage();
  await page.goto(`${site}/register?next=/notes`);
  await register(page);
  await add(page, 'Milk');
  await areSaved(page, ['Milk']);
  expect(page.url()).toBe(`${site}/notes`);
});

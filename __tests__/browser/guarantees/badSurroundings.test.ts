import { button, eventually, expectAccessible, heading, logIn } from '../../support/browser';
import { logOut, openTab, pathOf, seesLoggedOut } from '../../support/browser';
import { seesUser, storageOf, submitLogin } from '../../support/browser';
import { makeToken } from '../../support/makeToken';
import { notice, seesTokenOf, useComputers } from './computer';
import { json, SIGN_IN, SIGN_OUT, TOKEN } from './network';

const newComputer = useComputers();

function blockStorage() {
  const get = () => {
    throw new DOMException('Access is denied for this document.', 'SecurityError');
  };
  for (const name of ['localStorage', 'sessionStorage'])
    Object.defineProperty(window, name, { get });
}

function fillStorage() {
  let filler = '';
  for (let size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem('other-app', filler + 'x'.repeat(size));
      filler += 'x'.repeat(size);
    } catch {
      // Over the quota: try half as much.
    }
  }
}

test.each([
  ['blocked', (profile) => profile.addInitScript(blockStorage)],
  ['full', async (profile) => (await openTab(profile, '/healthz')).evaluate(fillStorage)],
])('with %s storage, login, tabs, reload and a delayed logout all work', async (_, spoil) => {
  const { network, profile, user, accepts, loggedInTab } = await newComputer();
  await spoil(profile);
  const page = await loggedInTab();
  await notice(page, /storage is blocked or full/).waitFor();
  await page.reload();
  await seesTokenOf(page, user);
  const other = await openTab(profile);
  await seesTokenOf(other, user);

  const cookies = await profile.cookies();
  network.cut(SIGN_OUT);
  await logOut(other);
  await seesLoggedOut(page);
  await Promise.all([page.close(), other.close()]);
  const later = await openTab(profile);
  await notice(later, /server has not confirmed/).waitFor();
  await seesLoggedOut(later);
  network.mend(SIGN_OUT);
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test.each([
  ['cut short', (text) => text.slice(0, 5)],
  ['of the wrong type', () => 'null'],
  ['from a newer version', (text) => text.replace(/(version\\?":)1/, '$199')],
])('storage that is %s is reset with a message, and the login is kept', async (_, spoil) => {
  const { user, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  await page.goto('/healthz');
  const spoilt = Object.entries(await storageOf(page)).map(([key, text]) => [key, spoil(text)]);
  await page.evaluate((items) => items.forEach((item) => localStorage.setItem(...item)), spoilt);

  await page.goto('/');
  await notice(page, /could not be read/).waitFor();
  await seesTokenOf(page, user);
  await expectAccessible(page);
  await button(page, 'Dismiss').click();
  await page.reload();
  await seesTokenOf(page, user);
  expect(await page.getByRole('status').innerText()).toBe('');
});

test('a malformed address gives a page to go on from', async () => {
  const { network, profile, user } = await newComputer();
  const page = await profile.newPage();
  for (const path of ['/%', '/%E0%A4%A', '//', '//login', '/login/%00']) {
    await page.goto(network.url + path);
    await heading(page, /Page not found|A login you can rely on/).waitFor();
    await seesLoggedOut(page);
  }
  await page.goto('/?%=%E0%A4%A&&=#%');
  await logIn(page, user);
  await seesTokenOf(page, user);
});

test('a malformed token at login gives a message, and leaves no one half logged in', async () => {
  const { network, profile, user, accepts } = await newComputer();
  const page = await openTab(profile, '/login');
  for (const token of [undefined, 'a.b.c', makeToken({ sub: undefined, username: undefined })]) {
    network.replaceFirstToken(token);
    if (!token) network.answer(TOKEN, json(200, {}), 1);
    const answered = page.waitForResponse(`**${token ? SIGN_IN : TOKEN}`);
    await submitLogin(page, user);
    await answered;
    await page
      .getByRole('alert')
      .getByText(/The server sent (no|a) token/)
      .waitFor();
    await seesLoggedOut(page);
  }
  await eventually(async () => expect(await accepts(await profile.cookies())).toBe(false));
  network.mend(SIGN_IN);
  await logIn(page, user);
});

test('a malformed token at a refresh gives a message, and keeps the login', async () => {
  const { network, user, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  network.answer(TOKEN, json(200, { token: 'a.b.c' }));
  await page.reload();
  await notice(page, /token that cannot be read/).waitFor();
  await seesUser(page, user.name);
  network.mend(TOKEN);
  await seesTokenOf(page, user);
});

test('`next` leads only to pages of this app', async () => {
  const { network, server, profile, user } = await newComputer();
  // The server's own port is another origin, and stands in for another site.
  const elsewhere = `localhost:${server.port}/healthz`;
  const loginFor = (next) => `/login?next=${encodeURIComponent(next)}`;
  const page = await openTab(profile, loginFor(`//${elsewhere}`));
  await logIn(page, user);
  expect(page.url()).toBe(`${network.url}/`);

  const prefixes = ['http://', '/\\', '/\t/', '/.//', '/%2F', ' //'];
  const others = ['javascript:alert(1)', '/logout', '/LogOut/', '/login', '/api/auth/token', '/%'];
  for (const next of [...prefixes.map((prefix) => prefix + elsewhere), ...others]) {
    await page.goto(loginFor(next));
    await heading(page, `Hello, ${user.name}`).waitFor();
    expect([next, page.url()]).toEqual([next, `${network.url}/`]);
  }
  await page.goto(loginFor('/?a=1#b'));
  await heading(page, `Hello, ${user.name}`).waitFor();
  expect(pathOf(page)).toBe('/?a=1#b');
});

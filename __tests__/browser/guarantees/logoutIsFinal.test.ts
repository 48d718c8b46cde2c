import { eventually, heading, logOut, openTab, seesLoggedOut } from '../../support/browser';
import { seesUser, storageOf, submitLogin } from '../../support/browser';
import { freeze, lockIsFree, recordScreens, seesTokenOf, settle, useComputers } from './computer';
import { SIGN_IN, TOKEN } from './network';

// Only the whole browser has a back-forward cache.
const newComputer = useComputers(
  {},
  { executablePath: process.env.CHROME_PATH, ignoreDefaultArgs: ['--disable-back-forward-cache'] },
);

/** Neither in this page, nor in storage, nor in what a new tab finds. */
async function expectNoTrace(page, user) {
  await settle();
  await seesLoggedOut(page);
  expect(await page.content()).not.toContain(user.name);
  await eventually(async () => expect(await storageOf(page)).toEqual({}));

  const newTab = await page.context().newPage();
  const session = newTab.waitForResponse('**/get-session');
  await newTab.goto('/');
  expect(await (await session).json()).toBeNull();
}

test.each([
  ['the password check', SIGN_IN],
  ['the first token', TOKEN],
])('a login that is waiting for %s does not outlive a logout', async (_, path) => {
  const { network, profile, user } = await newComputer();
  const page = await openTab(profile, '/login');
  if (path === TOKEN) network.replaceFirstToken(undefined);
  const held = network.holdReply(path);
  await submitLogin(page, user);
  const deliver = await held;

  const abandoned = page.waitForEvent('requestfailed');
  await openTab(profile, '/logout');
  await abandoned;
  deliver();
  await expectNoTrace(page, user);
});

test('nor does one whose cookie reaches a frozen tab after the logout is over', async () => {
  const { network, profile, user, accepts } = await newComputer();
  const frozen = await openTab(profile, '/login');
  const held = network.holdReply(SIGN_IN);
  await submitLogin(frozen, user);
  const deliver = await held;
  const thaw = await freeze(frozen);

  // A login attempt takes the lock at once; the logout alone would wait 14 seconds for it.
  const page = await openTab(profile, '/logout');
  await submitLogin(page, { ...user, password: 'wrong' });
  await page.getByRole('alert').waitFor();
  deliver();
  await eventually(async () => expect(await accepts(await profile.cookies())).toBe(true));
  await thaw();
  await eventually(async () => expect(await accepts(await profile.cookies())).toBe(false));
  await expectNoTrace(frozen, user);
});

test.each(['this tab', 'another tab'])(
  'a late refresh is ignored after a logout in %s',
  async (where) => {
    const { network, profile, user, loggedInTab } = await newComputer();
    const first = await loggedInTab();
    const held = network.holdReply(TOKEN);
    const second = await openTab(profile);
    const deliver = await held;

    await logOut(where === 'this tab' ? second : first);
    deliver();
    await expectNoTrace(second, user);
    await seesLoggedOut(first);
  },
);

test('Back, through pages and through reloads, never shows the user again', async () => {
  const { profile, user, loggedInTab } = await newComputer();
  const screens = await recordScreens(profile);
  const page = await loggedInTab();
  await page.goto('/nowhere');
  await logOut(page);
  expect(screens.splice(0).join()).toContain(user.name);

  await page.goBack();
  await heading(page, 'Page not found').waitFor();
  await page.goBack({ waitUntil: 'commit' });
  await heading(page, 'A login you can rely on').waitFor();
  await expectNoTrace(page, user);
  expect(screens.join()).not.toContain(user.name);
});

test('a page from the back-forward cache drops the user before its first frame', async () => {
  // Chromium evicts a cached page that is sent a message. With no channel, it really comes back.
  const { profile, user, loggedInTab } = await newComputer({ without: ['BroadcastChannel'] });
  const page = await loggedInTab();
  await seesTokenOf(page, user);
  await lockIsFree(page);
  await page.evaluate(() =>
    addEventListener('pageshow', ({ persisted }) =>
      requestAnimationFrame(() => (window.restored = { persisted, text: document.body.innerText })),
    ),
  );
  await page.goto('/healthz');
  await logOut(await openTab(profile));

  // Playwright cannot follow a page into that cache and out again; the bare protocol can.
  const devTools = await profile.newCDPSession(page);
  await page.evaluate(() => history.back());
  await eventually(async () => {
    const query = { expression: 'window.restored', returnByValue: true };
    const { value } = (await devTools.send('Runtime.evaluate', query)).result;
    expect(value).toEqual({ persisted: true, text: expect.stringContaining('Log in') });
    expect(value.text).not.toContain(user.name);
  });
});

test('logging out works offline, in every tab, with nothing to download', async () => {
  const { profile, user, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const other = await openTab(profile);
  await seesUser(other, user.name);
  await profile.setOffline(true);

  await logOut(page);
  for (const tab of [page, other]) {
    await heading(tab, 'A login you can rely on').waitFor();
    expect(await tab.content()).not.toContain(user.name);
  }
  await settle();
  expect(Object.keys(await storageOf(page))).toEqual(['saga-auth:login']);
});

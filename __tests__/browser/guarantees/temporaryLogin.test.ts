import { rmSync } from 'node:fs';
import { button, eventually, expectAccessible, field, heading, logIn } from '../../support/browser';
import { logOut, openTab, pathOf, seesLoggedOut, seesUser, storageOf } from '../../support/browser';
import { tempFolder } from '../../support/server';
import { lockIsFree, recordScreens, seesTokenOf, settle, useComputers } from './computer';
import { SIGN_OUT, TOKEN } from './network';

const MINUTE = 60_000;
const DRAFT = 'a thought that is no one else’s business';
const newComputer = useComputers({ IDLE_TIMEOUT: 600, ACCESS_TOKEN_TTL: 86_400 });

const box = (page) => field(page, 'Keep me logged in');

async function logInForNow(profile, user, path = '/login') {
  const page = await openTab(profile, path);
  await box(page).uncheck();
  await logIn(page, user);
  return page;
}

/** The login page gives every visitor a passkey challenge, which names no one and soon expires. */
const cookiesOf = async (profile) =>
  (await profile.cookies()).filter(({ name }) => !name.includes('passkey'));

/** All that the browser holds for the site, read from a page that runs none of the app. */
async function tracesIn(profile) {
  const page = await openTab(profile, '/healthz');
  const cookies = await cookiesOf(profile);
  return [...cookies.map(({ name }) => name), ...Object.keys(await storageOf(page))];
}

describe('with a profile on disk', () => {
  let folder, browser;
  beforeEach(() => (folder = tempFolder()));
  afterEach(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  async function restartBrowser(baseURL) {
    await browser?.close();
    const options = { baseURL, executablePath: process.env.CHROME_PATH };
    browser = await globalThis.chromium.launchPersistentContext(folder, options);
  }

  async function writeDraft(page) {
    await field(page, 'New note').fill(DRAFT);
    await eventually(async () => expect(JSON.stringify(await storageOf(page))).toContain(DRAFT));
  }

  test('unticked, nothing is left once the browser has closed', async () => {
    const { network, user } = await newComputer();
    await restartBrowser(network.url);
    await writeDraft(await logInForNow(browser, user, '/notes'));

    await restartBrowser(network.url);
    expect(await tracesIn(browser)).toEqual([]);
    const screens = await recordScreens(browser);
    await heading(await openTab(browser, '/notes'), 'Log in').waitFor();
    expect(screens.join()).not.toMatch(/Ada|expired|not confirmed/);
  });

  test('ticked, as it is at first, the login and the draft are still there', async () => {
    const { network, user } = await newComputer();
    await restartBrowser(network.url);
    const page = await openTab(browser, '/notes');
    expect(await box(page).isChecked()).toBe(true);
    await logIn(page, user);
    await writeDraft(page);

    await restartBrowser(network.url);
    expect(await field(await openTab(browser, '/notes'), 'New note').inputValue()).toBe(DRAFT);
  });
});

test('an untick before the scripts arrive counts', async () => {
  const { profile, user } = await newComputer();
  const page = await profile.newPage();
  let sendScripts;
  const allowed = new Promise((resolve) => (sendScripts = resolve));
  await page.route('**/*.js', (route) => allowed.then(() => route.continue()));
  await page.goto('/login', { waitUntil: 'commit' });
  await box(page).uncheck();
  sendScripts();
  await page.waitForLoadState();
  await expectAccessible(page);
  await logIn(page, user);

  expect(new Set((await cookiesOf(profile)).map(({ expires }) => expires))).toEqual(new Set([-1]));
  await eventually(async () => expect(await page.evaluate(() => localStorage.length)).toBe(0));
});

test('reloads and deep links need no server, and the draft survives a reload', async () => {
  const { network, profile, user } = await newComputer();
  const page = await logInForNow(profile, user, '/notes');
  await field(page, 'New note').fill(DRAFT);
  await eventually(async () => expect(JSON.stringify(await storageOf(page))).toContain(DRAFT));
  expect(JSON.stringify(await profile.cookies())).not.toContain('thought');

  const screens = await recordScreens(profile);
  network.cut(TOKEN);
  await page.reload();
  expect(await field(page, 'New note').inputValue()).toBe(DRAFT);
  await page.close();
  const next = await openTab(profile, '/notes?a=1');
  await seesUser(next, user.name);
  expect(pathOf(next)).toBe('/notes?a=1');
  await next.goto('/login');
  await seesUser(next, user.name);
  expect(screens.join()).not.toMatch(/Log in|One moment/);
});

test.each([[[]], [['BroadcastChannel', 'locks']]])(
  'tabs agree, and a logout leaves nothing, without %j',
  async (without) => {
    const { profile, user, accepts } = await newComputer({ without });
    const other = await openTab(profile, '/notes');
    await heading(other, 'Log in').waitFor();
    const page = await logInForNow(profile, user);
    await field(other, 'New note').fill(DRAFT);

    const cookies = await profile.cookies();
    await logOut(page);
    await seesLoggedOut(other);
    await eventually(async () => {
      expect(await accepts(cookies)).toBe(false);
      expect([await storageOf(page), await storageOf(other)]).toEqual([{}, {}]);
      expect(await cookiesOf(profile)).toEqual([]);
    });
  },
);

test('a logout that the server has not heard of is final, and is delivered later', async () => {
  const { network, profile, user, accepts } = await newComputer();
  const page = await logInForNow(profile, user);
  const cookies = await profile.cookies();
  network.cut(SIGN_OUT);
  await logOut(page);
  await page.reload();
  await settle();
  await seesLoggedOut(page);
  network.mend(SIGN_OUT);
  await button(page, 'Retry now').click();
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('neither a reload nor a new tab escapes the idle time', async () => {
  const { profile, user, accepts } = await newComputer();
  await profile.clock.install();
  const page = await logInForNow(profile, user);
  const cookies = await profile.cookies();
  await lockIsFree(page);
  await profile.clock.fastForward(6 * MINUTE);
  await page.reload();
  await seesTokenOf(page, user);
  await page.close();

  await profile.clock.fastForward(6 * MINUTE);
  const next = await openTab(profile, '/notes');
  await next.getByText(/inactivity/).waitFor();
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('a kept login that the cookie turns into a temporary one leaves localStorage', async () => {
  const { user, swapCookie, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  await swapCookie({ ...user, rememberMe: false });
  await page.reload();
  await seesTokenOf(page, user);
  await eventually(async () => expect(await page.evaluate(() => localStorage.length)).toBe(0));
});

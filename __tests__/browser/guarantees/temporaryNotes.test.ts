// What becomes of a draft when "Keep me logged in" is unticked.
import { rmSync } from 'node:fs';
import { eventually, field, heading, logIn, logOut, openTab } from '../../support/browser';
import { pathOf, seesLoggedOut, seesUser, storageOf } from '../../support/browser';
import { tempFolder } from '../../support/server';
import { recordScreens, useComputers } from './computer';
import { TOKEN } from './network';
import { box, cookiesOf, logInForNow, tracesIn } from './temporary';

const DRAFT = 'a thought that is no one else’s business';
const newComputer = useComputers({ IDLE_TIMEOUT: 600, ACCESS_TOKEN_TTL: 86_400 });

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

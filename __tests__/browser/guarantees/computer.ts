import { setTimeout as delay } from 'node:timers/promises';
import { eventually, logIn, newUser, openTab, useBrowser } from '../../support/browser';
import { startServer } from '../../support/server';
import { SIGN_OUT, startNetwork, TOKEN } from './network';

/**
 * One server and browser for the test file. The result sets up a computer: a browser profile, the
 * network between it and the server, and an account that is not logged in yet.
 */
export function useComputers(settings = {}, launchOptions = {}) {
  const newProfile = useBrowser(launchOptions);
  const cleanUps = [];
  let usualServer;
  const start = (changes) => startServer({ RATE_LIMIT: 'off', ...settings, ...changes });
  beforeAll(async () => (usualServer = await start()));
  afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));
  afterAll(() => usualServer.stop());

  return async function newComputer({ without = [], settings: changes, browser } = {}) {
    const server = changes ? await start(changes) : usualServer;
    const network = await startNetwork(server);
    cleanUps.push(network.close, ...(changes ? [server.stop] : []));
    const profile = await newProfile(network.url, browser);
    await profile.addInitScript((names) => {
      for (const name of names) Reflect.deleteProperty(Navigator.prototype, name);
      for (const name of names) Reflect.deleteProperty(window, name);
    }, without);

    const ask = (path, cookies, body) =>
      fetch(server.url + path, {
        method: body ? 'POST' : 'GET',
        body: JSON.stringify(body),
        headers: {
          'content-type': 'application/json',
          cookie: cookies.map(({ name, value }) => `${name}=${value}`).join('; '),
        },
      });

    async function createUser(name) {
      const user = newUser(name);
      expect((await ask('/api/auth/sign-up/email', [], user)).status).toBe(200);
      return user;
    }
    const user = await createUser('Ada Lovelace');

    return {
      ...{ server, network, profile, user, createUser },
      /** Whether the server would still give a token to whoever had copied these cookies. */
      accepts: async (cookies) => (await ask(TOKEN, cookies)).ok,
      /** As "log out this device" on another computer does. */
      endOnServer: async () => ask(SIGN_OUT, await profile.cookies(), {}),
      /** Changes the cookie behind the app's back, as another app on the same API would. */
      swapCookie: (data) => profile.request.post('/api/auth/sign-in/email', { data }),

      async loggedInTab() {
        const page = await openTab(profile, '/login');
        await logIn(page, user);
        return page;
      },
    };
  };
}

/** The home page lists the token's claims, so this shows whose token the tab holds. */
export const seesTokenOf = (page, user) =>
  page.getByRole('definition').getByText(user.email).waitFor();

export const notice = (page, text) => page.getByRole('status').getByText(text);

/** Gives what must not happen the time to happen. A slow machine cannot make this fail a test. */
export const settle = () => delay(600);

/** The lock outlasts its work by a moment, and a stopped clock would keep it for ever. */
export const lockIsFree = (page) =>
  eventually(async () =>
    expect(await page.evaluate(() => navigator.locks.query())).toEqual({ held: [], pending: [] }),
  );

/** Needs `clock.install()`. From here on, a timer fires only when the test moves the clock. */
export async function stopClock(page) {
  await lockIsFree(page);
  await eventually(async () => page.clock.pauseAt((await page.evaluate(() => Date.now())) + 500));
}

/** Moves the device's clock and no timer, as both a user's setting and a night's sleep do. */
export async function shiftClock(page, ms) {
  await page.clock.setSystemTime((await page.evaluate(() => Date.now())) + ms);
}

/**
 * Stops the tab's scripts, as a browser does in the background, and resolves with the way back.
 * It uses the debugger, since `Page.setWebLifecycleState` leaves Playwright's pages running.
 */
export async function freeze(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Debugger.enable');
  const paused = new Promise((resolve) => devTools.once('Debugger.paused', resolve));
  await devTools.send('Runtime.evaluate', { expression: 'setTimeout(() => { debugger; })' });
  await paused;
  return () => devTools.send('Debugger.resume');
}

/** Collects every text that any page of the profile shows from now on, however briefly. */
export async function recordScreens(profile) {
  const screens = [];
  await profile.exposeFunction('recordScreen', (text) => void screens.push(text));
  await profile.addInitScript(() => {
    const record = () => window.recordScreen(document.body?.innerText ?? '');
    const everything = { subtree: true, childList: true, characterData: true, attributes: true };
    new MutationObserver(record).observe(document, everything);
  });
  return screens;
}

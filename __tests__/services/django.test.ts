import { eventually, logIn, logOut, openTab, seesLoggedOut, seesUser } from '../support/browser';
import { storageOf, submitLogin, useBrowser } from '../support/browser';
import { startServer } from '../support/server';
import { DJANGO_USER, startDjango } from './django';

const ACCESS_TTL = 4;
const ADA = { ...DJANGO_USER, name: 'ada' };
const newProfile = useBrowser();
let django, server;

beforeAll(async () => {
  django = await startDjango(ACCESS_TTL);
  server = await startServer({ AUTH_BACKEND: 'simplejwt', AUTH_URL: django.url });
});
afterAll(() => Promise.all([server?.stop(), django?.stop()]));

const post = (path, body) =>
  fetch(django.url + path, { method: 'POST', body: new URLSearchParams(body) });

/** A profile, and the token and status of each refresh that its tabs make. */
async function watchedProfile() {
  const profile = await newProfile(server.url);
  const refreshes = [];
  profile.on('response', (reply) => {
    if (!reply.url().endsWith('/refresh/') || reply.request().method() !== 'POST') return;
    refreshes.push({ sent: reply.request().postDataJSON().refresh, status: reply.status() });
  });
  return { profile, refreshes };
}

async function storedRefreshToken(page) {
  const details = (await storageOf(page))['saga-auth:details'];
  return details && JSON.parse(JSON.parse(details).credential).refreshToken;
}

test('four tabs live through several expiries with rotation on, and no refresh is rejected', async () => {
  const { profile, refreshes } = await watchedProfile();
  const first = await profile.newPage();
  await logIn(first, ADA);
  const tabs = [first, ...(await Promise.all([1, 2, 3].map(() => openTab(profile))))];

  for (let expiry = 0; expiry < 5; expiry++) {
    const seen = refreshes.length;
    await eventually(() => expect(refreshes.length).toBeGreaterThan(seen));
  }
  for (const tab of tabs) await seesUser(tab, 'ada');
  expect(refreshes.filter(({ status }) => status !== 200)).toEqual([]);
  expect(new Set(refreshes.map(({ sent }) => sent)).size).toBe(refreshes.length);

  const blacklisted = profile.waitForEvent('response', (reply) => /blacklist/.test(reply.url()));
  await logOut(tabs[2]);
  const { refresh } = (await blacklisted).request().postDataJSON();
  expect((await post('/api/token/refresh/', { refresh })).status).toBe(401);
  for (const tab of tabs) await seesLoggedOut(tab);
  await eventually(async () => expect(await storageOf(first)).toEqual({}));
});

test('a wrong password is told in Django’s words too', async () => {
  const page = await (await newProfile(server.url)).newPage();
  await submitLogin(page, { ...ADA, password: 'wrong' });
  await page.getByRole('alert').getByText('No active account found').waitFor();
});

test('a login that Django has blacklisted ends, with the reason', async () => {
  const page = await (await newProfile(server.url)).newPage();
  await logIn(page, ADA);
  // Repeated, since a rotation may come in between.
  await eventually(async () => {
    const refresh = await storedRefreshToken(page);
    if (refresh) await post('/api/token/blacklist/', { refresh });
    expect(await page.getByRole('alert').getByText('expired').count()).toBe(1);
  });
});

test('an offline logout leaves no token, and reaches Django later', async () => {
  const page = await (await newProfile(server.url)).newPage();
  await logIn(page, ADA);
  await page.context().setOffline(true);
  await logOut(page);
  await page.getByText('the server has not confirmed').waitFor();
  expect(await storageOf(page)).toEqual({});

  const blacklisted = page.waitForResponse(/blacklist/);
  await page.context().setOffline(false);
  const { refresh } = (await blacklisted).request().postDataJSON();
  expect(await (await post('/api/token/refresh/', { refresh })).text()).toContain('blacklisted');
});

import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { button, field, openTab, pathOf, seesUser } from '../../support/browser';
import { storageOf, useBrowser } from '../../support/browser';
import { tempFolder } from '../../support/server';
import { PASSWORD, startWithApp } from './servers';

const newProfile = useBrowser();
const STATE = tempFolder();
let provider, app;

beforeAll(async () => {
  ({ provider, app } = await startWithApp('glewlwyd', '/api/oidc', { STATE }));
});
afterAll(async () => {
  await Promise.all([app?.stop(), provider?.stop()]);
  rmSync(STATE, { recursive: true });
});

/** Does in the database what an administrator would do on Glewlwyd's pages. */
function administer(sql) {
  const script = 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).executescript(sys.argv[2])';
  execFileSync('/usr/bin/python3', ['-c', script, join(STATE, 'db'), sql]);
}

async function logIn() {
  const page = await openTab(await newProfile(app.url), '/login');
  await button(page, 'Log in').click();
  await page.getByRole('textbox', { name: 'Login' }).fill('ada');
  await field(page, 'Password').fill(PASSWORD);
  await button(page, 'OK').click();
  await page.getByRole('button', { name: 'Continue' }).click();
  await seesUser(page, 'Ada Quill');
  return page;
}

const replyFrom = (page, path) => page.waitForResponse(`${provider.url}/api/oidc/${path}`);

test('a revoked login ends, though all that Glewlwyd says is an empty 400', async () => {
  const page = await logIn();
  administer('update gpo_refresh_token set gpor_enabled = 0');
  const [refusal] = await Promise.all([replyFrom(page, 'token'), page.reload()]);
  expect([refusal.status(), refusal.headers()['content-length']]).toEqual([400, '0']);
  await page.getByRole('alert').getByText('expired').waitFor();
  expect(pathOf(page)).toBe('/login');
  expect(await storageOf(page)).toEqual({});
});

test('a proxy’s pages and a 429 log no one out', async () => {
  const page = await logIn();
  const headers = { 'access-control-allow-origin': app.url };
  for (const reply of [
    { status: 400, body: '<h1>Bad Request</h1>' },
    { status: 403, body: '' },
    { status: 429, body: '' },
  ]) {
    await page.route('**/oidc/token', (route) => route.fulfill({ ...reply, headers }));
    await page.reload();
    await page.getByText('You are still logged in').waitFor();
    await page.unrouteAll();
  }
  await page.reload();
  await page.getByText('Renews in').waitFor();
});

test('logout leads to the end of Glewlwyd’s own login, though it refuses to revoke the token', async () => {
  const page = await logIn();
  const ownLogin = async () =>
    (await page.request.get(`${provider.url}/api/profile_list`)).status();
  expect(await ownLogin()).toBe(200);
  // Its page cannot take a click before this has come.
  const ready = page.waitForResponse('**/api/oidc/session/*/spa');
  const [refusal] = await Promise.all([replyFrom(page, 'revoke'), button(page, 'Log out').click()]);
  expect(refusal.status()).toBe(401);
  await (await ready).finished();
  await page.waitForLoadState('networkidle');
  await page.getByRole('button', { name: 'Logout' }).first().click();
  await page.getByText('Session closed').waitFor();
  expect(await ownLogin()).toBe(401);
});

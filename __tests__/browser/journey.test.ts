import {
  button,
  eventually,
  expectAccessible,
  field,
  heading,
  logIn,
  logOut,
} from '../support/browser';
import { newUser, openTab, pathOf, register, seesUser, storageOf } from '../support/browser';
import { submitLogin, useBrowser } from '../support/browser';
import { startServer } from '../support/server';

const newProfile = useBrowser();
let server;
beforeAll(async () => (server = await startServer()));
afterAll(() => server.stop());

test('a new user registers, reloads, logs out and logs in again, with no other host involved', async () => {
  const profile = await newProfile(server.url);
  const [origins, complaints] = [new Set(), []];
  profile.on('request', (request) => origins.add(new URL(request.url()).origin));
  profile.on('console', (message) => complaints.push(message.text()));

  const page = await openTab(profile);
  await page.getByRole('link', { name: 'Create an account' }).click();
  const user = await register(page);
  await page.getByRole('definition').getByText(user.email).waitFor();
  await page.getByText(/Renews in \d+ minutes/).waitFor();

  await page.reload();
  await page.getByRole('definition').getByText(user.email).waitFor();
  expect(JSON.stringify(await storageOf(page))).not.toContain('eyJ');

  await page.evaluate(() => localStorage.setItem('other-app', 'kept'));
  await logOut(page);
  await eventually(async () => expect(await profile.cookies()).toEqual([]));
  await page.waitForTimeout(1000);
  expect(await storageOf(page)).toEqual({ 'other-app': 'kept' });

  await logIn(page, user);
  expect([...origins]).toEqual([server.url]);
  expect(complaints).toEqual([]);
});

test('an email in any case, a password in any normal form, and a name in any script', async () => {
  const page = await openTab(await newProfile(server.url));
  const user = { ...newUser('<b>李 مريم Zoë</b>'), password: ' crème brûlée, s’il vous plaît ' };
  await register(page, user);
  await logOut(page);

  await submitLogin(page, { ...user, password: user.password.trim() });
  await page.getByRole('alert').waitFor();
  const email = ` ${user.email.toUpperCase()} `;
  await logIn(page, { ...user, email, password: user.password.normalize('NFD') });
  expect(await page.locator('header bdi').textContent()).toBe(user.name);
});

test('the keyboard is enough, and focus and title follow each page', async () => {
  const page = await openTab(await newProfile(server.url));
  const user = await register(page);
  await page.goto('/logout');
  await heading(page, 'A login you can rely on').waitFor();
  const focused = () => page.evaluate(() => document.activeElement.textContent);

  await page.keyboard.press('Shift+Tab');
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await page.title()).toMatch(/^Log in · /));
  expect(await focused()).toBe('Log in');
  await page.keyboard.press('Tab');
  await page.keyboard.type(user.email);
  await page.keyboard.press('Tab');
  await page.keyboard.type(`${user.password}\n`);
  await eventually(async () => expect(await focused()).toBe(`Hello, ${user.name}`));
  expect(await page.title()).toMatch(/^Home · /);
});

test('Back leaves the app after a login, and logs no one out after a visit to /logout', async () => {
  const page = await openTab(await newProfile(server.url));
  const user = await register(page);
  await page.goto('/nowhere');
  await page.goto('/logout');
  await heading(page, 'A login you can rely on').waitFor();
  await logIn(page, user);

  const visited = [];
  for (let step = 0; step < 2; step++) {
    await page.goBack();
    await seesUser(page, user.name);
    visited.push(pathOf(page));
  }
  expect(visited).toEqual(['/', '/nowhere']);
});

test('guessing is slowed down, and the form says for how long', async () => {
  const throttled = await startServer();
  try {
    const page = await openTab(await newProfile(throttled.url), '/login');
    const guess = newUser();
    await eventually(async () => {
      await submitLogin(page, guess);
      expect(await page.getByRole('alert').textContent()).toMatch(/Try again in \d+ \w+\./);
    });
  } finally {
    await throttled.stop();
  }
});

test('every page passes axe, with its errors showing', async () => {
  const page = await openTab(await newProfile(server.url));
  for (const path of ['/', '/nowhere', '/register', '/login']) {
    await page.goto(path);
    await page.locator('h1').waitFor();
    await expectAccessible(page);
  }
  await button(page, 'Log in').click();
  await page.getByRole('alert').waitFor();
  expect(await field(page, 'Email').getAttribute('aria-invalid')).toBe('true');
  await expectAccessible(page);

  await register(page, newUser('Wolfeschlegelsteinhausenbergerdorff the Elder of Hamburg'));
  await expectAccessible(page);
});

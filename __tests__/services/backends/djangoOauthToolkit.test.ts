import { exampleEnv } from '../../backends/support/manual';
import { button, eventually, expectAccessible, heading, logOut } from '../../support/browser';
import { openTab, pathOf, seesLoggedOut, seesUser, storageOf } from '../../support/browser';
import { useBrowser } from '../../support/browser';
import { PASSWORD, startWithApp } from './servers';

const newProfile = useBrowser();
let provider, app;

async function logIn(path = '/login') {
  const page = await openTab(await newProfile(app.url), path);
  await button(page, 'Log in').click();
  await signIn(page);
  await seesUser(page, 'ada');
  return page;
}

async function signIn(page) {
  await page.getByLabel('Username').fill('ada');
  await page.getByLabel('Password').fill(PASSWORD);
  await button(page, 'Sign in').click();
}

const warning = (page) =>
  page.getByRole('status').getByText(`may still be logged in at ${new URL(provider.url).host}`);

describe('as it comes, with a discovery address that redirects', () => {
  beforeAll(async () => ({ provider, app } = await startWithApp('django_oidc', '/o')));
  afterAll(() => Promise.all([app?.stop(), provider?.stop()]));

  async function nextPersonTries() {
    const page = await logIn();
    await logOut(page);
    await warning(page).waitFor();
    await page.goto('/login?next=%2F%3Fq%3D1');
    await button(page, 'Log in').click();
    await heading(page, 'Is this your account?').waitFor();
    return page;
  }

  test('the next person is told whose account it is, and can stay out of it', async () => {
    const page = await nextPersonTries();
    await button(page, 'Continue as ada').waitFor();
    await seesLoggedOut(page);
    await expectAccessible(page);
    expect(JSON.stringify(await storageOf(page))).not.toMatch(/ada|Token/);

    await button(page, 'That is not me').click();
    await page.getByRole('alert').getByText('log out at your provider').waitFor();
    await warning(page).waitFor();
    await expectAccessible(page);

    // Trying again changes nothing.
    await button(page, 'Log in').click();
    await heading(page, 'Is this your account?').waitFor();
    await page.reload();
    await page.getByRole('alert').getByText('not started in this tab').waitFor();
    await seesLoggedOut(page);
  });

  test('the same person carries on to the deep link, and stays logged in', async () => {
    const page = await nextPersonTries();
    await button(page, 'Continue as ada').click();
    await seesUser(page, 'ada');
    expect(pathOf(page)).toBe('/?q=1');
    await page.reload();
    await page.getByText('It is opaque').waitFor();
    expect(await warning(page).count()).toBe(0);
  });

  test('a revoked login ends', async () => {
    const page = await logIn();
    await provider.tell('revoke');
    await page.reload();
    await page.getByRole('alert').getByText('expired').waitFor();
  });
});

describe('with no CORS headers on that redirect, and with the settings in the manual', () => {
  beforeAll(async () => {
    ({ provider, app } = await startWithApp('django_oidc', '/o', { LATE_CORS: '1' }));
    const example = JSON.stringify(exampleEnv('django-oauth-toolkit'));
    await app.restart(JSON.parse(example.replaceAll('https://id.example.com', provider.url)));
  });
  afterAll(() => Promise.all([app?.stop(), provider?.stop()]));

  test('logout revokes the token and ends Django’s login, so the next person is asked', async () => {
    const page = await logIn();
    expect(await provider.tell('live', 'GET')).toEqual({ live: 1 });
    await Promise.all([page.waitForEvent('load'), button(page, 'Log out').click()]);
    expect(page.url()).toBe(`${app.url}/`);
    await eventually(async () => expect(await provider.tell('live', 'GET')).toEqual({ live: 0 }));

    await page.goto('/login');
    await button(page, 'Log in').click();
    await signIn(page);
    await seesUser(page, 'ada');
  });
});

import {
  button,
  eventually,
  expectAccessible,
  heading,
  logIn,
  logOut,
} from '../../support/browser';
import { newUser, openTab, pathOf, seesUser, useBrowser } from '../../support/browser';
import { outboxOf, RESET } from '../../support/mail';
import { serverForAll } from '../../support/serverDatabase';
import { hasFocus, link, newAccount, section, sees, seesAlert, submit } from './support';

const newProfile = useBrowser();
const server = serverForAll();

/** The virtual authenticator picks an autofill suggestion at once, so most tests go without. */
async function newDevice({ autofill = false } = {}) {
  const profile = await newProfile(server.url);
  if (!autofill) {
    await profile.addInitScript(() => {
      if (window.PublicKeyCredential)
        PublicKeyCredential.isConditionalMediationAvailable = async () => false;
    });
  }
  const { page, user } = await newAccount(profile);
  const cdp = await profile.newCDPSession(page);
  await cdp.send('WebAuthn.enable');
  const { authenticatorId } = await cdp.send('WebAuthn.addVirtualAuthenticator', {
    options: {
      ...{ protocol: 'ctap2', transport: 'internal', hasResidentKey: true },
      ...{ hasUserVerification: true, isUserVerified: true },
    },
  });
  /** To the page, a failed fingerprint is the same NotAllowedError as a press on "Cancel". */
  const consents = (isUserVerified) =>
    cdp.send('WebAuthn.setUserVerified', { authenticatorId, isUserVerified });
  const touches = (enabled) =>
    cdp.send('WebAuthn.setAutomaticPresenceSimulation', { authenticatorId, enabled });
  return { page, user, consents, touches };
}

async function addPasskey(page, user) {
  await button(page, 'Add a passkey').click();
  await submit(page, { 'Passkey name': 'Laptop', 'Current password': user.password });
  await button(page, 'Rename Laptop').waitFor();
}

/** Clicks, and waits for the prompt that follows to be over. */
async function runPrompt(page, name) {
  const challenge = page.waitForResponse('**/passkey/generate-*');
  await button(page, name).click();
  await challenge;
  await eventually(async () =>
    expect(await button(page, name).getAttribute('aria-busy')).toBe('false'),
  );
}

test('a passkey is added, renamed, used for a deep link, and removed', async () => {
  const { page, user } = await newDevice();
  await addPasskey(page, user);
  await button(page, 'Rename Laptop').click();
  await expectAccessible(page);
  await submit(page, { 'Passkey name': 'Work <laptop>' });
  await sees(section(page, 'Passkeys'), 'Work <laptop>');
  await expectAccessible(page);

  await logOut(page);
  await page.goto('/account?from=link');
  await button(page, 'Use a passkey').click();
  await seesUser(page, user.name);
  expect(pathOf(page)).toBe('/account?from=link');

  await button(page, 'Remove Work <laptop>').click();
  await expectAccessible(page);
  await submit(page, { 'Current password': user.password });
  await hasFocus(page.getByRole('heading', { name: 'Passkeys' }));
  await logOut(page);
  await link(page, 'Log in').click();
  await button(page, 'Use a passkey').click();
  await seesAlert(page, 'no longer part of an account');
  await expectAccessible(page);
  await logIn(page, user);
});

test('a passkey confirms a change, and a dismissed prompt leaves the dialog open', async () => {
  const { page, user, consents } = await newDevice();
  await addPasskey(page, user);
  await button(page, 'Set up two-factor').click();
  await button(page, 'Use a passkey').click();
  await expectAccessible(page);
  await consents(false);
  await runPrompt(page, 'Continue');
  expect(await page.getByRole('alert').count()).toBe(0);
  await consents(true);
  await button(page, 'Continue').click();
  await page.getByRole('img', { name: 'QR code' }).waitFor();
});

test('after a reset, the page lists the passkeys and removes them', async () => {
  const { page, user } = await newDevice();
  await addPasskey(page, user);
  await page.request.post('/api/auth/request-password-reset', { data: { email: user.email } });
  await page.goto((await outboxOf(server).next(user.email, RESET)).link);
  await submit(page, { 'New password': newUser().password });
  await hasFocus(heading(page, 'Check your passkeys'));
  await sees(page.getByRole('main'), 'Laptop');
  await expectAccessible(page);

  await button(page, 'Remove all passkeys').click();
  await sees(page, 'They are removed');
  await button(page, 'Use a passkey').click();
  await seesAlert(page, 'no longer part of an account');
});

test('a passkey picked from the browser’s autofill logs in', async () => {
  const { page, user } = await newDevice({ autofill: true });
  await addPasskey(page, user);
  await logOut(page);
  await link(page, 'Log in').click();
  await seesUser(page, user.name);
});

test('the button calls off a waiting autofill, and leaving the page closes the prompt', async () => {
  const { page, user, touches } = await newDevice({ autofill: true });
  await addPasskey(page, user);
  await logOut(page);
  await touches(false);
  await page.evaluate(() => {
    const get = navigator.credentials.get.bind(navigator.credentials);
    window.asked = [];
    navigator.credentials.get = (options) => (window.asked.push(options), get(options));
  });
  const isOpen = (expected) =>
    eventually(async () => {
      const open = await page.evaluate(() =>
        window.asked.filter(({ signal }) => !signal.aborted).map((it) => it.mediation ?? 'prompt'),
      );
      expect(open).toEqual(expected);
    });

  await link(page, 'Log in').click();
  await isOpen(['conditional']);
  await button(page, 'Use a passkey').click();
  await isOpen(['prompt']);
  expect(await page.getByRole('alert').count()).toBe(0);
  await link(page, 'Create an account').click();
  await isOpen([]);
});

test('a dismissed prompt is no error, and can be tried again', async () => {
  const { page, user, consents } = await newDevice();
  await addPasskey(page, user);
  await logOut(page);
  await link(page, 'Log in').click();
  await consents(false);
  await runPrompt(page, 'Use a passkey');
  expect(await page.getByRole('alert').count()).toBe(0);
  await consents(true);
  await button(page, 'Use a passkey').click();
  await seesUser(page, user.name);
});

test('a second passkey on the same device is refused in plain words', async () => {
  const { page, user } = await newDevice();
  await addPasskey(page, user);
  await button(page, 'Add a passkey').click();
  await submit(page, { 'Current password': user.password });
  await seesAlert(page, 'already has a passkey');
  await expectAccessible(page);
});

test('the button moves nothing when it arrives, and its download may fail', async () => {
  const { page, user } = await newAccount(await newProfile(server.url));
  await logOut(page);
  const held = new Promise((resolve) => page.route('**/PasskeyLogin-*', resolve, { times: 1 }));
  await page.goto('/login', { waitUntil: 'commit' });
  const download = await held;
  const positions = () =>
    page
      .locator('main :is(a, input, [type=submit])')
      .evaluateAll((all) => all.map((element) => element.getBoundingClientRect().toJSON()));
  const before = await positions();
  await download.continue();
  await button(page, 'Use a passkey').waitFor();
  expect(await positions()).toEqual(before);

  await page.route('**/PasskeyLogin-*', (route) => route.abort());
  await Promise.all([page.waitForEvent('requestfailed'), page.reload()]);
  await logIn(page, user);
});

test('at an IP address, where WebAuthn cannot work, passkeys are not offered', async () => {
  const profile = await newProfile(`http://127.0.0.1:${server.port}`);
  const { page } = await newAccount(profile);
  expect(await section(page, 'Passkeys').count()).toBe(0);
  await logOut(page);
  const login = await openTab(profile, '/login');
  await heading(login, 'Log in').waitFor();
  await login.waitForLoadState('networkidle');
  expect(await button(login, 'Use a passkey').count()).toBe(0);
});

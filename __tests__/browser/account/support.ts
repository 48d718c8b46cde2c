import { Secret, TOTP } from 'otpauth';
import { button, eventually, field, heading, openTab, register } from '../../support/browser';

export const link = (page, name) => page.getByRole('link', { name, exact: true });
export const section = (page, name) => page.getByRole('region', { name, exact: true });
export const sees = (page, text) => page.getByText(text).first().waitFor();
export const seesAlert = (page, text) =>
  page.getByRole('alert').filter({ hasText: text }).waitFor();
export const hasFocus = (locator) =>
  eventually(async () => expect(await locator.evaluate((it) => it.matches(':focus'))).toBe(true));

export async function openAccount(page) {
  await link(page, 'Account').click();
  await heading(page, 'Account').waitFor();
  await section(page, 'Profile').waitFor();
}

/** A new user, on their account page. */
export async function newAccount(profile) {
  const page = await openTab(profile, '/register');
  const user = await register(page);
  await openAccount(page);
  return { page, user };
}

/** Fills fields by their labels, and presses Enter in the last one. */
export async function submit(page, values) {
  for (const [label, value] of Object.entries(values)) await field(page, label).fill(value);
  await page.keyboard.press('Enter');
}

/** Opens a mail's link, and presses its button. */
export async function confirmLink(page, { link }) {
  await page.goto(link);
  await button(page, 'Confirm email').click();
  await heading(page, /^Email (confirmed|changed)$/).waitFor();
}

/** An authenticator app that has been given the key on the page. */
export async function scanKey(page) {
  const key = (await page.getByRole('code').textContent()).replaceAll(' ', '');
  const totp = new TOTP({ secret: Secret.fromBase32(key) });
  return {
    key,
    code: () => totp.generate(),
    nextCode: () => totp.generate({ timestamp: Date.now() + 30_000 }),
  };
}

export const shownBackupCodes = async (page) => {
  const list = page.getByRole('dialog', { name: 'Save your backup codes' }).getByRole('list');
  await list.waitFor();
  return list.getByRole('listitem').allTextContents();
};

export async function turnOnTwoFactor(page, user) {
  await button(page, 'Set up two-factor').click();
  await submit(page, { 'Current password': user.password });
  const app = await scanKey(page);
  await submit(page, { Code: app.code() });
  const backupCodes = await shownBackupCodes(page);
  await button(page, 'Done').click();
  return { app, backupCodes };
}

/** All that the page holds. The store is found as React DevTools would find it. */
export const everythingIn = (page) =>
  page.evaluate(() => {
    const main = document.querySelector('main');
    let fiber = main[Object.keys(main).find((key) => key.startsWith('__reactFiber'))];
    while (!fiber.memoizedProps?.store) fiber = fiber.return;
    const state = fiber.memoizedProps.store.getState();
    return JSON.stringify([state, localStorage, sessionStorage, location.href, main.innerHTML]);
  });

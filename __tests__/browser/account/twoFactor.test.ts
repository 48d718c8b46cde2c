import { readFileSync } from 'node:fs';
import { button, expectAccessible, field, heading, logIn, logOut } from '../../support/browser';
import { pathOf, seesLoggedOut, seesUser, submitLogin, useBrowser } from '../../support/browser';
import { serverForAll } from '../../support/serverDatabase';
import { everythingIn, hasFocus, newAccount, scanKey, sees, seesAlert } from './support';
import { shownBackupCodes, submit, turnOnTwoFactor } from './support';

const newProfile = useBrowser();
const server = serverForAll();

const wrong = (code) => String((Number(code) + 500_000) % 1_000_000).padStart(6, '0');

async function userWithTwoFactor() {
  const { page, user } = await newAccount(await newProfile(server.url));
  return { page, user, ...(await turnOnTwoFactor(page, user)) };
}

async function enterBackupCode(page, code) {
  await button(page, 'Use a backup code').click();
  await hasFocus(field(page, 'Backup code'));
  await submit(page, { 'Backup code': code });
}

test('set-up shows a key and backup codes, which then leave the page and the store', async () => {
  const { page, user } = await newAccount(await newProfile(server.url));
  await button(page, 'Set up two-factor').click();
  await expectAccessible(page);
  await submit(page, { 'Current password': user.password });
  await page.getByRole('img', { name: 'QR code' }).waitFor();
  const app = await scanKey(page);
  expect(await everythingIn(page)).toContain(app.key);
  await submit(page, { Code: wrong(app.code()) });
  await seesAlert(page, 'That code is wrong');
  await expectAccessible(page);

  await submit(page, { Code: app.code() });
  const codes = await shownBackupCodes(page);
  expect(codes).toHaveLength(10);
  await expectAccessible(page);
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download').click(),
  ]);
  expect(readFileSync(await file.path(), 'utf8')).toContain(codes.join('\n'));

  await button(page, 'Done').click();
  await button(page, 'Turn off two-factor').waitFor();
  await hasFocus(page.getByRole('heading', { name: 'Two-factor' }));
  await expectAccessible(page);
  const everything = await everythingIn(page);
  for (const secret of [app.key, ...codes]) expect(everything).not.toContain(secret);
});

test('the backup codes are shown before the code is sent, so a lost reply loses nothing', async () => {
  const { page, user } = await newAccount(await newProfile(server.url));
  await button(page, 'Set up two-factor').click();
  await submit(page, { 'Current password': user.password });
  const app = await scanKey(page);
  const early = await page.getByRole('dialog').getByRole('listitem').allTextContents();
  await page.route('**/verify-totp', (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await submit(page, { Code: app.code() });
  await seesAlert(page, 'Cannot reach the server');

  await button(page, 'Turn on').click();
  expect(await shownBackupCodes(page)).toEqual(early);
  await page.reload();
  await button(page, 'Turn off two-factor').waitFor();
});

test('the code step survives a wrong code, takes spaces, and keeps the deep link', async () => {
  const { page, user, app } = await userWithTwoFactor();
  await logOut(page);
  await page.goto('/account?from=a%26b#top');
  await heading(page, 'Log in').waitFor();
  await submitLogin(page, user);
  await hasFocus(field(page, 'Code'));
  await seesLoggedOut(page);
  expect(await page.evaluate(async () => (await fetch('/api/auth/token')).status)).toBe(401);

  await submit(page, { Code: wrong(app.code()) });
  await seesAlert(page, 'That code is wrong');
  await expectAccessible(page);
  await submit(page, {
    Code: ` ${app
      .nextCode()
      .replace(/.../, '$& ')
      .replace(/\d/g, (digit) => '٠١٢٣٤٥٦٧٨٩'[digit])} `,
  });
  await seesUser(page, user.name);
  expect(pathOf(page)).toBe('/account?from=a%26b#top');
});

test('a backup code works once, and not after it has been replaced', async () => {
  const { page, user, backupCodes: old } = await userWithTwoFactor();
  await button(page, 'Replace backup codes').click();
  await expectAccessible(page);
  await submit(page, { 'Current password': user.password });
  const [code] = await shownBackupCodes(page);
  await button(page, 'Done').click();

  await logOut(page);
  await submitLogin(page, user);
  await enterBackupCode(page, old[0]);
  await seesAlert(page, 'That code is wrong');
  await expectAccessible(page);
  await submit(page, { 'Backup code': code });
  await seesUser(page, user.name);

  await logOut(page);
  await submitLogin(page, user);
  await enterBackupCode(page, code);
  await seesAlert(page, 'already used');
  await button(page, 'Start again').click();
  await hasFocus(heading(page, 'Log in'));
});

test('a code step that has expired leads back to the password, and says why', async () => {
  const { page, user, app } = await userWithTwoFactor();
  await logOut(page);
  await submitLogin(page, user);
  await field(page, 'Code').waitFor();
  await page.context().clearCookies();
  await submit(page, { Code: app.code() });
  await seesAlert(page, 'Log in with your password again');
  await hasFocus(heading(page, 'Log in'));
});

test('once it is turned off, the password is enough', async () => {
  const { page, user } = await userWithTwoFactor();
  await button(page, 'Turn off two-factor').click();
  await expectAccessible(page);
  await submit(page, { 'Current password': user.password });
  await sees(page, 'Two-factor is off');
  await page.reload();
  await button(page, 'Set up two-factor').waitFor();
  await logOut(page);
  await logIn(page, user);
});

import { button, expectAccessible, field, heading, logIn, logOut } from '../../support/browser';
import {
  newUser,
  openTab,
  pathOf,
  seesLoggedOut,
  submitLogin,
  useBrowser,
} from '../../support/browser';
import { CONFIRM, RESET, tokenIn, UNDO } from '../../support/mail';
import { mailingServerForAll } from '../../support/serverDatabase';
import {
  confirmLink,
  everythingIn,
  hasFocus,
  link,
  openAccount,
  section,
  sees,
  seesAlert,
  submit,
} from './support';

const newProfile = useBrowser();
const { smtp, server } = mailingServerForAll();

async function signUp(user = newUser(), options = {}) {
  const page = await openTab(await newProfile(server.url, options), '/register');
  await submit(page, { Name: user.name, Email: user.email, Password: user.password });
  await heading(page, 'Confirm your email').waitFor();
  return { page, user, mail: await smtp.next(user.email) };
}

async function confirmedUser() {
  const { page, user, mail } = await signUp();
  await confirmLink(page, mail);
  await logIn(page, user);
  return { page, user };
}

test('a new user confirms their email with a link that was sent again', async () => {
  const { page, user } = await signUp();
  await hasFocus(heading(page, 'Confirm your email'));
  await sees(page, user.email);
  await button(page, 'Send a new link').click();
  await sees(page, 'a new link is on its way');
  await expectAccessible(page);

  await page.goto((await smtp.next(user.email)).link);
  await button(page, 'Confirm email').waitFor();
  await expectAccessible(page);
  await button(page, 'Confirm email').click();
  await hasFocus(heading(page, 'Email confirmed'));
  await expectAccessible(page);
  await link(page, 'Continue to login').click();
  await logIn(page, user);
});

test('a login before the email is confirmed says so, and brings a new link', async () => {
  const { page, user } = await signUp();
  await link(page, 'Continue to login').click();
  await submitLogin(page, user);
  await page.getByRole('heading', { name: 'Confirm your email' }).waitFor();
  await seesLoggedOut(page);
  await expectAccessible(page);
  await confirmLink(page, await smtp.next(user.email));
  await logIn(page, user);
});

test('registering a taken address looks the same as a new one', async () => {
  const { page, user, mail } = await signUp();
  const first = await page.locator('main').textContent();
  await confirmLink(page, mail);
  expect(await (await signUp(user)).page.locator('main').textContent()).toBe(first);
});

test('a broken confirmation link offers a new one', async () => {
  const { page, user, mail } = await signUp();
  await page.goto(mail.link.slice(0, -8));
  await seesAlert(page, 'expired or was already used');
  await expectAccessible(page);
  await submit(page, { Email: user.email });
  await confirmLink(page, await smtp.next(user.email));
});

test('the password picks the owner’s registration, even on a stranger’s link', async () => {
  const { page, user } = await signUp();
  const stranger = { ...newUser('Eve'), email: user.email };
  const { mail } = await signUp(stranger, { extraHTTPHeaders: { 'x-forwarded-for': '192.0.2.1' } });
  await page.goto(mail.link);
  await button(page, 'Confirm email').click();
  await seesAlert(page, 'Enter the password that you registered with');
  await expectAccessible(page);
  await submit(page, { Password: user.password });
  await heading(page, 'Email confirmed').waitFor();
  await logIn(page, user);
});

test('an address in another script registers, confirms and logs in', async () => {
  const user = { ...newUser(), email: 'r&d.zoë@bücher.test' };
  const { page, mail } = await signUp(user);
  await confirmLink(page, mail);
  await logIn(page, user);
});

test('a link that could not be checked is not called dead', async () => {
  const { page, mail } = await signUp();
  await page.route('**/check-link', (route) => route.abort());
  await page.goto(mail.link);
  await seesAlert(page, 'Cannot reach the server');
  await page.unrouteAll();
  await button(page, 'Try again').click();
  await button(page, 'Confirm email').waitFor();
});

test('a forgotten password is reset once, by a link, which ends every login', async () => {
  const { page: loggedIn, user } = await confirmedUser();
  const guest = await openTab(await newProfile(server.url), '/login');
  await link(guest, 'Forgot your password?').click();
  await heading(guest, 'Reset your password').waitFor();
  await expectAccessible(guest);
  await submit(guest, { Email: 'nobody@example.test' });
  await sees(guest, 'If nobody@example.test has an account');
  await link(guest, 'Ask for another link').click();
  await submit(guest, { Email: user.email });
  await sees(guest, `If ${user.email} has an account`);
  await hasFocus(heading(guest, 'Check your email'));
  await expectAccessible(guest);

  const mail = await smtp.next(user.email, RESET);
  const page = await openTab(loggedIn.context(), mail.link);
  await submit(page, { 'New password': 'passwordpassword' });
  await seesAlert(page, /password/);
  await expectAccessible(page);
  expect(await page.locator('[autocomplete=username]').inputValue()).toBe(user.email);
  expect(pathOf(page)).toBe('/reset-password');
  expect(await everythingIn(page)).not.toContain(tokenIn(mail));

  const { password } = newUser();
  await submit(page, { 'New password': password });
  await sees(page, 'Your password is changed');
  expect(pathOf(page)).toBe('/login');
  await seesLoggedOut(loggedIn);
  await logIn(page, { ...user, password });

  await guest.goto(mail.link);
  await seesAlert(guest, 'expired or was already used');
  expect(await field(guest, 'New password').count()).toBe(0);
  await guest.reload();
  await seesAlert(guest, 'Open that link again');
  await expectAccessible(guest);
});

async function askToMove(page, user) {
  const { email } = newUser();
  await button(page, 'Change email').click();
  await submit(page, { 'New email': email, 'Current password': user.password });
  await sees(page, `open the link that we sent to ${email}`);
  return { email, mail: await smtp.next(email, CONFIRM) };
}

test('a new email takes effect on the newest link’s button', async () => {
  const { page, user } = await confirmedUser();
  await openAccount(page);
  await button(page, 'Change email').click();
  await field(page, 'New email').waitFor();
  await expectAccessible(page);
  await page.keyboard.press('Escape');
  const mistyped = await askToMove(page, user);
  const { email, mail } = await askToMove(page, user);
  await sees(section(page, 'Profile'), email);
  await expectAccessible(page);

  const stranger = await openTab(await newProfile(server.url), mistyped.mail.link);
  await seesAlert(stranger, 'a newer one has taken its place');
  await stranger.goto(mail.link);
  await button(stranger, 'Confirm email').waitFor();
  await page.reload();
  await sees(section(page, 'Profile'), user.email);

  await confirmLink(await page.context().newPage(), mail);
  await section(page, 'Profile').getByText(user.email).waitFor({ state: 'detached' });
  await logOut(page);
  await logIn(page, { ...user, email });
});

test('a change of email can be called off', async () => {
  const { page, user } = await confirmedUser();
  await openAccount(page);
  const { mail } = await askToMove(page, user);
  await button(page, 'Call off change').click();
  await sees(page, 'Your email stays as it is');
  await page.goto(mail.link);
  await heading(page, 'That link did not work').waitFor();
});

test('one press on Undo restores the address, ends every login and asks for a password', async () => {
  const { page: intruder, user } = await confirmedUser();
  await openAccount(intruder);
  await confirmLink(intruder, (await askToMove(intruder, user)).mail);

  const { link } = await smtp.next(user.email, UNDO);
  const page = await openTab(await newProfile(server.url), link);
  await sees(page, user.email);
  await expectAccessible(page);
  await button(page, 'Undo the change').click();
  await field(page, 'New password').waitFor();
  await intruder.goto('/account');
  await sees(intruder, 'Your session has expired');

  const { password } = newUser();
  await submit(page, { 'New password': password });
  await sees(page, 'Your password is changed');
  await logIn(page, { ...user, password });
  await page.goto(link);
  await heading(page, 'That link did not work').waitFor();
});

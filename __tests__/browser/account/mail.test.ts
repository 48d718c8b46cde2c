import { button, expectAccessible, field, heading, logIn, logOut } from '../../support/browser';
import {
  newUser,
  openTab,
  pathOf,
  seesLoggedOut,
  submitLogin,
  useBrowser,
} from '../../support/browser';
import { startSmtp, tokenIn } from '../../support/mail';
import { startServer } from '../../support/server';
import {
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
let smtp, server;
beforeAll(async () => {
  smtp = await startSmtp();
  server = await startServer({ SMTP_URL: smtp.url, MAIL_FROM: 'app@example.test' });
});
afterAll(async () => {
  await server.stop();
  await smtp.stop();
});

async function signUp(user = newUser()) {
  const page = await openTab(await newProfile(server.url), '/register');
  await submit(page, { Name: user.name, Email: user.email, Password: user.password });
  await heading(page, 'Confirm your email').waitFor();
  return { page, user, mail: await smtp.next(user.email) };
}

async function confirmedUser() {
  const { page, user, mail } = await signUp();
  await page.goto(mail.link);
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
  await heading(page, 'Email confirmed').waitFor();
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
  await page.goto((await smtp.next(user.email)).link);
  await logIn(page, user);
});

test('registering a taken address looks the same as a new one', async () => {
  const { page, user, mail } = await signUp();
  const first = await page.locator('main').textContent();
  await page.goto(mail.link);
  expect(await (await signUp(user)).page.locator('main').textContent()).toBe(first);
});

test('a broken confirmation link offers a new one', async () => {
  const { page, user, mail } = await signUp();
  await page.goto(mail.link.slice(0, -8));
  await seesAlert(page, 'expired or was already used');
  await expectAccessible(page);
  await submit(page, { Email: user.email });
  await page.goto((await smtp.next(user.email)).link);
  await heading(page, 'Email confirmed').waitFor();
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

  const mail = await smtp.next(user.email);
  const page = await openTab(loggedIn.context(), mail.link);
  await submit(page, { 'New password': 'passwordpassword' });
  await seesAlert(page, /password/);
  await expectAccessible(page);
  expect(pathOf(page)).toBe('/reset-password');
  expect(await everythingIn(page)).not.toContain(tokenIn(mail));

  const { password } = newUser();
  await submit(page, { 'New password': password });
  await sees(page, 'Your password is changed');
  expect(pathOf(page)).toBe('/login');
  await seesLoggedOut(loggedIn);
  await logIn(page, { ...user, password });

  await guest.goto(mail.link);
  await submit(guest, { 'New password': user.password });
  await seesAlert(guest, 'expired or was already used');
  await guest.reload();
  await seesAlert(guest, 'Open that link again');
  await expectAccessible(guest);
});

test('a new email takes effect when its link is opened', async () => {
  const { page, user } = await confirmedUser();
  const { email } = newUser();
  await openAccount(page);
  await button(page, 'Change email').click();
  await field(page, 'New email').waitFor();
  await expectAccessible(page);
  await submit(page, { 'New email': email, 'Current password': user.password });
  await sees(page, `open the link that we sent to ${email}`);
  await sees(section(page, 'Profile'), user.email);

  const mailTab = await openTab(page.context(), (await smtp.next(email)).link);
  await heading(mailTab, 'Email changed').waitFor();
  await sees(section(page, 'Profile'), email);
  await logOut(page);
  await logIn(page, { ...user, email });
});

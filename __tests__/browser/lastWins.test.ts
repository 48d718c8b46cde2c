import { button, field, heading, logOut, newUser, openTab, register } from '../support/browser';
import { seesLoggedOut, seesUser, submitLogin } from '../support/browser';
import { addAuthenticator, addPasskey } from './account/authenticator';
import { link, openAccount, seesAlert, submit, turnOnTwoFactor } from './account/support';
import { seesTokenOf, settle, useComputers } from './guarantees/computer';
import { SIGN_IN, TOKEN } from './guarantees/network';

const newComputer = useComputers();

/** Ada's login, with the reply to `path` held until `deliver` is called. */
async function slowLogin(path = SIGN_IN) {
  const computer = await newComputer();
  const grace = await computer.createUser('Grace Hopper');
  const page = await openTab(computer.profile, '/login');
  if (path === TOKEN) computer.network.replaceFirstToken(undefined);
  const held = computer.network.holdReply(path);
  await submitLogin(page, computer.user);
  return { ...computer, page, grace, deliver: await held };
}

/** The reload shows whose cookie the browser holds. */
async function staysLoggedIn(page, user, deliver) {
  await seesUser(page, user.name);
  deliver();
  await settle();
  await seesTokenOf(page, user);
  await page.reload();
  await seesTokenOf(page, user);
}

test.each([SIGN_IN, TOKEN])('with %s slow, a login after a detour wins', async (path) => {
  const { page, grace, deliver } = await slowLogin(path);
  await link(page, 'Create an account').click();
  await link(page, 'Log in instead').click();
  await submitLogin(page, grace);
  await staysLoggedIn(page, grace, deliver);
});

test('in the same form, other values win, and the same ones are not sent twice', async () => {
  const { network, page, grace, deliver } = await slowLogin();
  await field(page, 'Password').press('Enter');
  await settle();
  expect(network.requests(SIGN_IN)).toHaveLength(1);
  await submitLogin(page, grace);
  await staysLoggedIn(page, grace, deliver);
});

test('a later login that fails still calls off the first', async () => {
  const { page, grace, deliver } = await slowLogin(TOKEN);
  await submitLogin(page, { ...grace, password: 'wrong' });
  await seesAlert(page, /password/);
  deliver();
  await settle();
  await page.reload();
  await settle();
  await seesLoggedOut(page);
});

test('a registration wins over a slow login', async () => {
  const { page, deliver } = await slowLogin();
  await link(page, 'Create an account').click();
  await staysLoggedIn(page, await register(page, newUser('Newcomer')), deliver);
});

test('a login wins over a slow registration', async () => {
  const { network, profile, user } = await newComputer();
  const page = await openTab(profile, '/register');
  const held = network.holdReply('/api/auth/sign-up/email');
  const { name, email, password } = newUser('Newcomer');
  await submit(page, { Name: name, Email: email, Password: password });
  const deliver = await held;
  await link(page, 'Log in instead').click();
  await submitLogin(page, user);
  await staysLoggedIn(page, user, deliver);
});

test('a passkey wins over a slow login', async () => {
  const { profile, server, createUser } = await newComputer();
  // Past the proxy: a passkey works only at the server's own address.
  const page = await openTab(profile, `${server.url}/register`);
  const user = await register(page);
  await addAuthenticator(page);
  await addPasskey(page, user);
  await logOut(page);

  const held = new Promise((resolve) => page.route(`**${SIGN_IN}`, resolve));
  await submitLogin(page, await createUser('Grace Hopper'));
  const slow = await held;
  await button(page, 'Use a passkey').click();
  await staysLoggedIn(page, user, () => slow.continue().catch(() => {}));
});

test('a login wins over a slow code', async () => {
  const { network, user, createUser, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  await openAccount(page);
  const { app } = await turnOnTwoFactor(page, user);
  await logOut(page);
  await submitLogin(page, user);
  const held = network.holdReply('/api/auth/two-factor/verify-totp');
  await submit(page, { Code: app.nextCode() });
  const deliver = await held;

  await button(page, 'Start again').click();
  await heading(page, 'Log in').waitFor();
  const grace = await createUser('Grace Hopper');
  await submitLogin(page, grace);
  await staysLoggedIn(page, grace, deliver);
});

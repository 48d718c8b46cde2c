import { outboxOf, RESET, tokenIn } from '../../support/mail';
import {
  createClient,
  NEW_PASSWORD,
  newEmail,
  newUser,
  tally,
  turnOnTwoFactor,
} from '../../support/serverClient';
import { inDays, query, serverForAll } from '../../support/serverDatabase';

const server = serverForAll();
const outbox = outboxOf(server);
const ask = (email) => createClient(server).post('request-password-reset', { email });
const reset = (token, newPassword = NEW_PASSWORD) =>
  createClient(server).post('reset-password', { token, newPassword });

async function tokenFor({ email }) {
  await ask(email);
  return tokenIn(await outbox.next(email, RESET));
}

test('answers alike with and without an account, and mails only the account', async () => {
  const [{ email }, unknown] = [await newUser(server), newEmail()];
  const { status, body } = await ask(unknown);
  expect(await ask(` ${email.toUpperCase()}`)).toMatchObject({ status, body });

  const mail = await outbox.next(email);
  expect(mail.link).toBe(`${server.url}/reset-password#token=${tokenIn(mail)}`);
  expect(outbox.all().map(({ to }) => to)).not.toContain(unknown);
  expect(JSON.stringify(await query(server, 'select * from verification'))).not.toContain(
    tokenIn(mail),
  );
});

test('sets the password, and ends every login and every other link', async () => {
  const user = await newUser(server);
  const [older, newer] = [await tokenFor(user), await tokenFor(user)];
  expect(await reset(newer)).toMatchObject({ status: 200, setCookies: [] });

  expect(await user.tokenStatus()).toBe(401);
  expect((await reset(older)).code).toBe('INVALID_TOKEN');
  expect((await user.logIn(user.email)).status).toBe(401);
  expect((await user.logIn(user.email, NEW_PASSWORD)).body.user.emailVerified).toBe(true);
});

test('a link works once, and a refused password does not use it up', async () => {
  const token = await tokenFor(await newUser(server));
  expect((await reset(token, 'passwordpassword')).code).toBe('PASSWORD_TOO_COMMON');
  expect(await tally(3, () => reset(token))).toEqual({ 200: 1, 400: 2 });
});

test('an expired or made-up link is refused', async () => {
  const token = await tokenFor(await newUser(server));
  await query(server, `update verification set "expiresAt" = ${inDays(-0.001)}`);
  for (const bad of [token, 'made-up', 'a\0b', '']) {
    expect(await reset(bad)).toMatchObject({ status: 400, code: 'INVALID_TOKEN' });
  }
});

test('lets an owner who was throttled back in', async () => {
  const user = await newUser(server);
  expect(await tally(11, () => user.logIn(user.email, 'wrong'))).toEqual({ 401: 10, 429: 1 });
  await reset(await tokenFor(user));
  expect((await user.logIn(user.email, NEW_PASSWORD)).status).toBe(200);
});

test('keeps two-factor on, and ends a login that was waiting for its code', async () => {
  const user = await newUser(server);
  const { backupCodes } = await turnOnTwoFactor(user);
  await user.logIn(user.email);
  await reset(await tokenFor(user));

  const late = await user.post('two-factor/verify-backup-code', { code: backupCodes[0] });
  expect(late.code).toBe('LOGIN_EXPIRED');
  expect((await user.logIn(user.email, NEW_PASSWORD)).body).toEqual({ twoFactorRedirect: true });
});

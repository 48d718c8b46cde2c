import { join } from 'node:path';
import { CONFIRM, outboxOf, RESET, tokenIn } from '../../support/mail';
import { waitFor } from '../../support/server';
import { createClient, NEW_PASSWORD, newEmail, newUser } from '../../support/serverClient';
import { PASSWORD, tally, turnOnTwoFactor } from '../../support/serverClient';
import { inDays, query, SECRET, serverForAll } from '../../support/serverDatabase';

const server = serverForAll({ AUTH_SECRET: SECRET });
const outbox = outboxOf(server);
const lines = () => (server.output().match(/^\{.*\}$/gm) ?? []).map((line) => JSON.parse(line));

function isLogged(expected) {
  const matches = (line) => Object.entries(expected).every(([key, value]) => line[key] === value);
  return waitFor(() => lines().some(matches), JSON.stringify(expected));
}

test('the log records auth events, and none of their secrets', async () => {
  const user = await newUser(server);
  const { email, id: userId } = user;
  const sessionToken = /=(\w+)/.exec(user.cookie())[1];
  const jwt = (await user.get('token')).body.token;
  const { backupCodes } = await turnOnTwoFactor(user);
  await user.logIn(email, 'a mistyped password');
  await user.post('send-verification-email', { email });
  const confirmation = tokenIn(await outbox.next(email, CONFIRM));
  await user.get(`verify-email?token=${confirmation}`);
  await user.post('verify-email', { token: confirmation });
  await user.post('request-password-reset', { email });
  const token = tokenIn(await outbox.next(email, RESET));
  await user.post('reset-password', { token, newPassword: NEW_PASSWORD });
  await user.post('reset-password', { token, newPassword: NEW_PASSWORD });
  await user.logIn(email, NEW_PASSWORD);

  for (const expected of [
    { event: 'sign-up/email', outcome: 'ok', status: 200, address: '127.0.0.1' },
    { event: 'sign-in/email', outcome: 'refused', code: 'INVALID_EMAIL_OR_PASSWORD' },
    { event: 'verify-email', outcome: 'ok' },
    { event: 'request-password-reset' },
    { event: 'mail-sent' },
    { event: 'password-was-reset' },
    { event: 'reset-password', outcome: 'ok' },
    { event: 'reset-password', outcome: 'refused', code: 'INVALID_TOKEN' },
    { event: 'sign-in/email', outcome: 'code-needed' },
  ]) {
    await isLogged({ ...expected, userId });
  }
  const secrets = [PASSWORD, NEW_PASSWORD, 'mistyped', SECRET, sessionToken, jwt, token];
  secrets.push(confirmation, ...backupCodes, email);
  expect(secrets.filter((secret) => server.output().includes(secret))).toEqual([]);
  expect(server.output()).toContain(join(server.dataDir, 'outbox'));
});

test('a login is logged for the account that it tries, not for the one whose cookie it carries', async () => {
  const [browser, target] = [await newUser(server), await newUser(server)];
  await browser.logIn(newEmail());
  await browser.logIn(target.email, 'wrong');
  await browser.logIn(target.email);
  await isLogged({ event: 'sign-in/email', outcome: 'refused', userId: undefined });
  await isLogged({ event: 'sign-in/email', outcome: 'refused', userId: target.id });
  await isLogged({ event: 'sign-in/email', outcome: 'ok', userId: target.id });
  const named = lines().filter(({ userId }) => userId === browser.id);
  expect(named.map(({ event }) => event)).toEqual(['sign-up/email']);
});

test('attempts on the defences are logged, with their time', async () => {
  const [user, start] = [await newUser(server), Date.now()];
  await user.post('update-user', { name: 'Eve' }, { origin: 'https://other.example.test' });
  await user.post('update-user', { name: 'a\nb' });
  await tally(11, () => user.logIn(user.email, 'wrong'));
  await isLogged({ event: 'update-user', code: 'INVALID_ORIGIN' });
  await isLogged({ event: 'update-user', code: 'INVALID_NAME', userId: user.id });
  await isLogged({ event: 'sign-in/email', code: 'TOO_MANY_ATTEMPTS', userId: user.id });
  expect(lines().find(({ status }) => status === 429).time).toBeGreaterThanOrEqual(start);
});

test.each([
  ['ended', (user) => user.post('sign-out')],
  [
    'expired',
    ({ id }) =>
      query(server, `update session set "expiresAt" = ${inDays(-1)} where "userId" = '${id}'`),
  ],
])('the cookie of a login that has %s is logged with its owner', async (_how, end) => {
  const user = await newUser(server);
  const copy = createClient(server, { cookie: user.cookie() });
  await end(user);
  for (const event of ['token', 'get-session']) {
    await copy.get(event);
    await isLogged({ event, outcome: 'refused', userId: user.id });
  }
});

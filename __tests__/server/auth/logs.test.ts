import { join } from 'node:path';
import { outboxOf, tokenIn } from '../../support/mail';
import { waitFor } from '../../support/server';
import { NEW_PASSWORD, newUser, PASSWORD, turnOnTwoFactor } from '../../support/serverClient';
import { SECRET, serverForAll } from '../../support/serverDatabase';

const server = serverForAll({ AUTH_SECRET: SECRET });

test('the log records auth events, and none of their secrets', async () => {
  const [user, outbox] = [await newUser(server), outboxOf(server)];
  const { email } = user;
  const sessionToken = /=(\w+)/.exec(user.cookie())[1];
  const jwt = (await user.get('token')).body.token;
  const { backupCodes } = await turnOnTwoFactor(user);
  await user.logIn(email, 'a mistyped password');
  await user.post('send-verification-email', { email });
  const confirmation = await outbox.next(email);
  await user.get(confirmation.link);
  await user.post('request-password-reset', { email });
  const token = tokenIn(await outbox.next(email));
  await user.post('reset-password', { token, newPassword: NEW_PASSWORD });
  await user.post('sign-out');

  await waitFor(() => server.output().includes('"sign-out"'));
  const events = server
    .output()
    .match(/^\{.*/gm)
    .map((line) => JSON.parse(line));
  for (const expected of [
    { event: 'sign-up/email', status: 200, userId: user.id, address: '127.0.0.1' },
    { event: 'sign-in/email', status: 401, code: 'INVALID_EMAIL_OR_PASSWORD' },
    { event: 'verify-email', userId: user.id },
    { event: 'password-was-reset', userId: user.id },
  ]) {
    expect(events).toContainEqual(expect.objectContaining(expected));
  }
  const secrets = [
    PASSWORD,
    NEW_PASSWORD,
    'mistyped',
    SECRET,
    sessionToken,
    jwt,
    token,
    tokenIn(confirmation),
    ...backupCodes,
    email,
  ];
  expect(secrets.filter((secret) => server.output().includes(secret))).toEqual([]);
  expect(server.output()).toContain(join(server.dataDir, 'outbox'));
});

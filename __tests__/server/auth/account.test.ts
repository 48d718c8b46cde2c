import { decodeJwt } from 'jose';
import { outboxOf, tokenIn } from '../../support/mail';
import { waitFor } from '../../support/server';
import {
  createClient,
  NEW_PASSWORD,
  newEmail,
  newUser,
  otherDevice,
  PASSWORD,
} from '../../support/serverClient';
import { inDays, query, serverForAll } from '../../support/serverDatabase';

const server = serverForAll();
const outbox = outboxOf(server);
const claims = async (user) => decodeJwt((await user.get('token')).body.token);
const open = async ({ link }) => (await createClient(server).get(link)).headers.get('location');

const SENSITIVE = [
  ...['change-email', 'delete-user', 'passkey/generate-register-options', 'passkey/delete-passkey'],
  ...[
    'two-factor/enable',
    'two-factor/disable',
    'two-factor/generate-backup-codes',
    'change-password',
  ],
];
const FIELDS = {
  id: 'x',
  name: 'Eve',
  newEmail: newEmail(),
  newPassword: NEW_PASSWORD,
  code: '123456',
};
const withPassword = (password) => ({ ...FIELDS, password, currentPassword: password });

test.each(SENSITIVE)('%s needs the password again', async (path) => {
  const user = await newUser(server);
  expect(await user.post(path, withPassword('wrong'))).toMatchObject({
    status: 400,
    code: 'INVALID_PASSWORD',
  });
  expect((await user.post(path, withPassword(undefined))).code).toMatch(/^INVALID_.*PASSWORD$/);
  expect(await user.tokenStatus()).toBe(200);
});

test('account routes need a session, and that of the user whom the page names', async () => {
  const user = await newUser(server);
  const others = [
    'update-user',
    'revoke-session',
    'revoke-other-sessions',
    'passkey/update-passkey',
    'passkey/verify-registration',
    'two-factor/verify-totp',
  ];
  for (const path of [...SENSITIVE, ...others]) {
    for (const client of [user, createClient(server)]) {
      const { status, code } = await client.post(path, withPassword(PASSWORD), {
        'x-user-id': 'someone-else',
      });
      expect([path, status, code]).toEqual([path, 401, 'UNAUTHORIZED']);
    }
  }
  expect((await user.get('list-sessions', { 'x-user-id': 'someone-else' })).status).toBe(401);
  expect((await user.get('list-sessions', { 'x-user-id': user.id })).status).toBe(200);
});

test('a new name shows in the next token', async () => {
  const user = await newUser(server);
  expect(await user.post('update-user', { name: 'Ада' })).toMatchObject({
    status: 200,
    setCookies: [],
  });
  expect((await claims(user)).name).toBe('Ада');
});

test('a new password ends every other login', async () => {
  const user = await newUser(server);
  const other = await otherDevice(user);
  const change = (newPassword) =>
    user.post('change-password', { currentPassword: PASSWORD, newPassword });
  expect((await change('short')).code).toBe('PASSWORD_TOO_SHORT');
  expect((await change(NEW_PASSWORD)).status).toBe(200);
  expect([await user.tokenStatus(), await other.tokenStatus()]).toEqual([200, 401]);
  expect((await other.logIn(user.email, NEW_PASSWORD)).status).toBe(200);
});

describe('a new email', () => {
  const ask = (user, email) => user.post('change-email', { newEmail: email, password: PASSWORD });

  test('takes effect when its link is opened, once, and the old address is told', async () => {
    const [user, email] = [await newUser(server), newEmail()];
    await ask(user, email.toUpperCase());
    expect((await outbox.next(user.email)).text).toContain(email);
    expect((await claims(user)).username).toBe(user.email);
    await user.post('request-password-reset', { email: user.email });
    const token = tokenIn(await outbox.next(user.email));

    const mail = await outbox.next(email);
    expect(await open(mail)).toBe('/verify-email?result=changed');
    expect(await open(mail)).toBe('/verify-email?result=invalid');
    expect((await user.get('get-session')).body.user).toMatchObject({ email, emailVerified: true });
    // The old address no longer controls the account.
    expect((await user.post('reset-password', { token, newPassword: NEW_PASSWORD })).status).toBe(
      400,
    );
  });

  test('that is taken, before or after, gets the same answer and changes nothing', async () => {
    const [user, email] = [await newUser(server), newEmail()];
    const { status, body } = await ask(user, email);
    await newUser(server, { email });
    expect(await ask(user, email)).toMatchObject({ status, body });
    expect(await open(await outbox.next(email))).toBe('/verify-email?result=invalid');
    expect((await claims(user)).username).toBe(user.email);
  });

  test('is cancelled by a later change of password', async () => {
    const [user, email] = [await newUser(server), newEmail()];
    await ask(user, email);
    const mail = await outbox.next(email);
    await waitFor(() => Date.now() / 1000 > decodeJwt(tokenIn(mail)).iat + 1);
    await user.post('change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD });
    expect(await open(mail)).toBe('/verify-email?result=invalid');
  });
});

test('devices are listed, and logged out one by one or all at once, by their owner only', async () => {
  const [user, stranger] = [await newUser(server), await newUser(server)];
  const phone = await otherDevice(user, { 'user-agent': 'Phone' });
  const laptop = await otherDevice(user, { 'user-agent': 'Laptop' });
  await otherDevice(user, { 'user-agent': 'Expired' });
  await query(
    server,
    `update session set "expiresAt" = ${inDays(-1)} where "userAgent" = 'Expired'`,
  );
  const { body: devices } = await user.get('list-sessions');
  expect(devices).toMatchObject([
    { userAgent: 'Laptop', current: false, ipAddress: '127.0.0.1' },
    { userAgent: 'Phone', current: false, updatedAt: expect.stringMatching(/T.*Z$/) },
    { current: true },
  ]);

  await stranger.post('revoke-session', { id: devices[0].id });
  await user.post('revoke-session', { id: devices[1].id });
  expect([await phone.tokenStatus(), await laptop.tokenStatus()]).toEqual([401, 200]);
  await user.post('revoke-other-sessions');
  const statuses = await Promise.all(
    [laptop, user, stranger].map((client) => client.tokenStatus()),
  );
  expect(statuses).toEqual([401, 200, 200]);
});

test('deleting the account ends its logins and frees its email', async () => {
  const user = await newUser(server);
  const other = await otherDevice(user);
  expect((await user.post('delete-user', { password: PASSWORD })).body).toEqual({ success: true });
  expect([user.cookie(), await other.tokenStatus()]).toEqual(['', 401]);
  expect(await query(server, `select id from account where "userId" = '${user.id}'`)).toEqual([]);
  expect((await user.register({ email: user.email })).status).toBe(200);
});

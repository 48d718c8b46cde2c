import { decodeJwt } from 'jose';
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
const claims = async (user) => decodeJwt((await user.get('token')).body.token);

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
    'two-factor/verify-backup-code',
    'send-confirmation-code',
    'cancel-email-change',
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

import { decodeJwt } from 'jose';
import { APP_NAME } from '../../../server/appName';
import { createClient, newEmail, newUser, PASSWORD, tally } from '../../support/serverClient';
import { query, serverForAll } from '../../support/serverDatabase';

const server = serverForAll();
const register = (fields) => createClient(server).register(fields);
const phraseOf = (length) => [...'🦉 Quiet 7 rivers '.repeat(9)].slice(0, length).join('');

test('starts with no account', async () => {
  expect(await query(server, 'select id from "user"')).toEqual([]);
});

test('logs the new user in, and stores an Argon2id hash', async () => {
  const user = await newUser(server);
  expect(await user.tokenStatus()).toBe(200);
  const [row] = await query(server, `select password from account where "userId" = '${user.id}'`);
  expect(row.password).toMatch(/^\$argon2id\$v=19\$m=19456,t=2,p=1\$/);
});

test.each([
  '李小龍',
  'Zoe\u0308 O’Brien',
  'مريم',
  '👩‍🚀 <b>"x"</b>',
  "'); drop table user; --",
  '007',
])('the name %s comes back exact', async (name) => {
  const user = await newUser(server, { name });
  expect(decodeJwt((await user.get('token')).body.token).name).toBe(name);
});

test.each([
  ['name', ' ', 'INVALID_NAME'],
  ['name', 'a\0b', 'INVALID_NAME'],
  ['name', 'a\ud800', 'INVALID_NAME'],
  ['name', 'n'.repeat(201), 'INVALID_NAME'],
  ['email', 'ada', 'INVALID_EMAIL'],
  ['email', 'a@example.test\r\nBcc: b@example.test', 'INVALID_EMAIL'],
  ['password', 123, 'INVALID_PASSWORD'],
  ['password', phraseOf(14), 'PASSWORD_TOO_SHORT'],
  ['password', phraseOf(129), 'PASSWORD_TOO_LONG'],
])('refuses a bad %s (%#)', async (field, value, code) => {
  expect(await register({ [field]: value })).toMatchObject({ status: 400, code });
});

test.each([15, 128])('accepts a password of %i code points', async (length) => {
  const { email } = await newUser(server, { password: phraseOf(length) });
  expect((await createClient(server).logIn(email, phraseOf(length))).status).toBe(200);
});

test.each([
  'passwordpassword',
  'PasswordPassword',
  '123456789012345',
  'aaaaaaaaaaaaaaa',
  'password1234567',
  'qwertyuiopasdfgh',
  '1qaz2wsx3edc4rfv',
  'abcdefghijklmnop',
  'iloveyouiloveyou',
  'correcthorsebatterystaple',
  'Correct Horse Battery Staple!',
  'c0rrect-h0rse-battery-staple1',
  'the quick brown fox jumps over the lazy dog',
])('refuses the common password %s', async (password) => {
  expect((await register({ password })).code).toBe('PASSWORD_TOO_COMMON');
});

test.each([
  `${APP_NAME} 2026 2026!!!!!!`,
  `${APP_NAME}${APP_NAME}password`.toUpperCase(),
  'Wilhelmina Oyelaran 1',
  'w.oyelaran@fernbank.test',
  'localhost-wilhelmina',
])('refuses %s, which is made of what a guesser knows', async (password) => {
  const known = { name: 'Wilhelmina Oyelaran', email: 'w.oyelaran@fernbank.test' };
  expect((await register({ ...known, password })).code).toBe('PASSWORD_TOO_COMMON');
});

test('a name is no fault in a password that is good without it', async () => {
  const password = 'wilhelmina keeps nine tin lanterns';
  expect((await register({ name: 'Wilhelmina', password })).status).toBe(200);
});

test('ignores fields that a user may not set', async () => {
  const { body } = await register({ emailVerified: true, id: 'mine', image: 'x' });
  expect(body.user).toMatchObject({ emailVerified: false, image: null });
  expect(body.user.id).not.toBe('mine');
});

test('an email makes one account, even when asked several times at once', async () => {
  const email = newEmail();
  expect(await tally(4, () => register({ email }))).toEqual({ 200: 1, 422: 3 });
  expect((await register({ email: email.toUpperCase() })).code).toBe('ACCOUNT_EXISTS');
  expect((await createClient(server).logIn(email, PASSWORD)).status).toBe(200);
});

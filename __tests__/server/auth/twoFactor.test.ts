import {
  createClient,
  currentCode,
  newUser,
  PASSWORD,
  tally,
  turnOnTwoFactor,
} from '../../support/serverClient';
import { serverForAll } from '../../support/serverDatabase';

const server = serverForAll();
const enterCode = (client, code) => client.post('two-factor/verify-totp', { code });
const enterBackupCode = (client, code) => client.post('two-factor/verify-backup-code', { code });

async function protectedUser() {
  const user = await newUser(server);
  return Object.assign(user, await turnOnTwoFactor(user));
}

async function atCodeStep({ email }) {
  const client = createClient(server);
  expect((await client.logIn(email)).body).toEqual({ twoFactorRedirect: true });
  return client;
}

test('stays off until a right code confirms it, and a wrong one is no logout', async () => {
  const user = await newUser(server);
  const { body } = await user.post('two-factor/enable', { password: PASSWORD });
  expect(body.totpURI).toMatch(/^otpauth:\/\/totp\/.*secret=/);
  expect(await enterCode(user, '12345')).toMatchObject({ status: 400, code: 'INVALID_CODE' });
  expect((await user.logIn(user.email)).body.user.twoFactorEnabled).toBe(false);

  await enterCode(user, currentCode(body.totpURI));
  expect((await user.get('get-session')).body.user.twoFactorEnabled).toBe(true);
  expect((await user.post('two-factor/enable', { password: PASSWORD })).code).toBe('TWO_FACTOR_ON');
});

test('gives no token before the code, which may hold spaces and logs in only once', async () => {
  const user = await protectedUser();
  const [client, onlooker] = [await atCodeStep(user), await atCodeStep(user)];
  expect(await client.tokenStatus()).toBe(401);

  const code = currentCode(user.totpURI);
  expect((await enterCode(client, ` ${code.slice(0, 3)} ${code.slice(3)}\n`)).status).toBe(200);
  expect(await client.tokenStatus()).toBe(200);
  expect((await enterCode(onlooker, code)).code).toBe('INVALID_CODE');
});

test('a code is worth nothing without the password step', async () => {
  const reply = await enterCode(createClient(server), currentCode((await protectedUser()).totpURI));
  expect(reply).toMatchObject({ status: 401, code: 'LOGIN_EXPIRED' });
});

test('the password step ends the session that the browser had before', async () => {
  const [user, previous] = [await protectedUser(), await newUser(server)];
  const cookie = previous.cookie();
  await previous.logIn(user.email);
  expect((await previous.get('token', { cookie })).status).toBe(401);
});

test('a backup code works once, and new ones replace the old', async () => {
  const user = await protectedUser();
  const [first, second] = user.backupCodes;
  const client = await atCodeStep(user);
  await enterBackupCode(client, first);
  expect(await client.tokenStatus()).toBe(200);

  const next = await atCodeStep(user);
  expect((await enterBackupCode(next, first)).code).toBe('INVALID_CODE');
  const { body } = await user.post('two-factor/generate-backup-codes', { password: PASSWORD });
  expect((await enterBackupCode(next, second)).code).toBe('INVALID_CODE');
  expect((await enterBackupCode(next, body.backupCodes[0])).status).toBe(200);
});

test('guesses are throttled across logins, also in parallel', async () => {
  const user = await protectedUser();
  const clients = [];
  while (clients.length < 14) clients.push(await atCodeStep(user));
  expect(await tally(14, (index) => enterCode(clients[index], `0${index}`))).toEqual({
    400: 10,
    429: 4,
  });
  expect((await enterBackupCode(await atCodeStep(user), user.backupCodes[0])).status).toBe(429);
});

test('can be turned off', async () => {
  const user = await protectedUser();
  expect((await user.post('two-factor/disable', { password: PASSWORD })).status).toBe(200);
  expect(await user.tokenStatus()).toBe(200);
  expect((await createClient(server).logIn(user.email)).body.user.id).toBe(user.id);
});

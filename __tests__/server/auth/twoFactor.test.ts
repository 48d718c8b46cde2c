import {
  createClient,
  currentCode,
  newUser,
  nextCode,
  PASSWORD,
  tally,
  turnOnTwoFactor,
} from '../../support/serverClient';
import { inDays, query, serverForAll } from '../../support/serverDatabase';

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

  const code = nextCode(user.totpURI);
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
  while (clients.length < 22) clients.push(await atCodeStep(user));
  // This address is one of the owner's, so ten more are checked, and answered as if they were not.
  expect(await tally(22, (index) => enterCode(clients[index], `0${index}`))).toEqual({
    400: 10,
    429: 12,
  });
  expect((await enterCode(await atCodeStep(user), nextCode(user.totpURI))).status).toBe(429);
  // Those guesses cannot shut the owner out.
  expect((await enterBackupCode(await atCodeStep(user), user.backupCodes[0])).status).toBe(200);
});

test('can be turned off', async () => {
  const user = await protectedUser();
  expect((await user.post('two-factor/disable', { password: PASSWORD })).status).toBe(200);
  expect(await user.tokenStatus()).toBe(200);
  expect((await createClient(server).logIn(user.email)).body.user.id).toBe(user.id);
});

test('the code that turned it on does not log in, and nor does one older than the last', async () => {
  const user = await newUser(server);
  const { totpURI } = (await user.post('two-factor/enable', { password: PASSWORD })).body;
  const [earlier, code] = [currentCode(totpURI), nextCode(totpURI)];
  expect((await enterCode(user, code)).status).toBe(200);
  const client = await atCodeStep(user);
  for (const seen of [code, earlier])
    expect((await enterCode(client, seen)).code).toBe('INVALID_CODE');
});

test.each([
  ['code', enterCode, (user) => nextCode(user.totpURI)],
  ['backup code', enterBackupCode, (user) => user.backupCodes[0]],
])(
  'a %s sent too late is not used up, and logs in one of several at once',
  async (_, enter, codeOf) => {
    const user = await protectedUser();
    const [late, code] = [await atCodeStep(user), codeOf(user)];
    await query(
      server,
      `update verification set "expiresAt" = ${inDays(-1)} where "userId" = '${user.id}'`,
    );
    expect((await enter(late, code)).code).toBe('LOGIN_EXPIRED');

    const clients = await Promise.all([1, 2, 3].map(() => atCodeStep(user)));
    expect(await tally(3, (index) => enter(clients[index], code))).toEqual({ 200: 1, 400: 2 });
  },
);

test('the step ends after five wrong codes, on logout, and when other devices are logged out', async () => {
  const user = await protectedUser();
  const ends = [
    (client) => tally(5, () => enterCode(client, '1')),
    (client) => client.post('sign-out'),
    () => user.post('revoke-other-sessions'),
  ];
  for (const end of ends) {
    const client = await atCodeStep(user);
    const withOldCookie = createClient(server, { cookie: client.cookie() });
    await end(client);
    expect((await enterCode(withOldCookie, nextCode(user.totpURI))).code).toBe('LOGIN_EXPIRED');
  }
});

test('parallel set-ups leave one secret, with its own backup codes', async () => {
  const user = await newUser(server);
  const enable = () => user.post('two-factor/enable', { password: PASSWORD });
  const setUps = (await Promise.all([enable(), enable(), enable()])).map(({ body }) => body);
  expect(
    await query(server, `select id from "twoFactor" where "userId" = '${user.id}'`),
  ).toHaveLength(1);

  const accepted = [];
  for (const setUp of setUps) {
    if ((await enterCode(user, currentCode(setUp.totpURI))).status === 200) accepted.push(setUp);
  }
  expect(accepted).toHaveLength(1);
  expect((await enterBackupCode(await atCodeStep(user), accepted[0].backupCodes[0])).status).toBe(
    200,
  );
});

test('if the reply to the confirming code is lost, the login lives and the code can be sent again', async () => {
  const user = await newUser(server);
  const { body } = await user.post('two-factor/enable', { password: PASSWORD });
  const code = currentCode(body.totpURI);
  await enterCode(createClient(server, { cookie: user.cookie() }), code);
  expect((await enterCode(user, code)).status).toBe(200);
  expect((await user.get('account-activity')).body.events).toMatchObject([{ kind: 'twoFactorOn' }]);
});

test('backup codes are stored as password hashes', async () => {
  const { id } = await protectedUser();
  const [row] = await query(
    server,
    `select "backupCodes" from "twoFactor" where "userId" = '${id}'`,
  );
  expect(JSON.parse(row.backupCodes)).toEqual(
    Array(10).fill(expect.stringMatching(/^\$argon2id\$/)),
  );
});

test('codes are read from any keyboard', async () => {
  const user = await protectedUser();
  const inDigits = (zero) => (digit) => String.fromCodePoint(zero + Number(digit));
  const persian = nextCode(user.totpURI).replace(/\d/g, inDigits(0x6f0));
  expect((await enterCode(await atCodeStep(user), `\u200f${persian}`)).status).toBe(200);

  const typings = [
    (code) => code.toUpperCase(),
    (code) => code.replace('-', '–').replace(/\d/g, inDigits(0x966)),
    (code) => code.replace('-', ' ').replace(/\d/g, inDigits(0xff10)),
  ];
  for (const [index, typed] of typings.entries()) {
    const reply = await enterBackupCode(await atCodeStep(user), typed(user.backupCodes[index]));
    expect(reply.status).toBe(200);
  }
});

import { createClient, newEmail, newUser, otherDevice, tally } from '../../support/serverClient';
import { inDays, query, serverForAll, serverForEach } from '../../support/serverDatabase';

const from = (server, address) => createClient(server, { 'x-forwarded-for': address });

describe('behind a trusted proxy', () => {
  const server = serverForAll({ TRUSTED_PROXIES: '127.0.0.1' });

  test('parallel guesses stop at the limit, which tells the wait and then passes', async () => {
    const [{ email }, guesser] = [await newUser(server), from(server, '192.0.2.1')];
    expect(await tally(40, () => guesser.logIn(email, 'wrong'))).toEqual({ 401: 10, 429: 30 });

    const refused = await guesser.logIn(email.toUpperCase());
    expect(refused).toMatchObject({ status: 429, code: 'TOO_MANY_ATTEMPTS' });
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(700);
    expect(Number(refused.headers.get('retry-after'))).toBeLessThanOrEqual(900);
    // The owner, elsewhere, is not locked out.
    expect((await from(server, '192.0.2.2').logIn(email)).status).toBe(200);

    await query(server, `update throttle set "expiresAt" = ${inDays(-1)}`);
    expect((await guesser.logIn(email)).status).toBe(200);
  });

  test('an account is limited across addresses, whether or not it exists', async () => {
    for (const email of [(await newUser(server)).email, newEmail()]) {
      const guess = (index) => from(server, `198.51.100.${index}`).logIn(email, 'wrong');
      expect(await tally(28, guess)).toEqual({ 401: 25, 429: 3 });
    }
  });

  test('an address is limited across accounts, and its own login does not reset that', async () => {
    const [{ email }, guesser] = [await newUser(server), from(server, '192.0.2.3')];
    await tally(45, () => guesser.logIn(newEmail()));
    expect((await guesser.logIn(email)).status).toBe(200);
    expect(await tally(8, () => guesser.logIn(newEmail()))).toEqual({ 401: 5, 429: 3 });
  });

  test.each([
    ['what it puts before the proxy’s entry', (index) => `10.0.0.${index}, 192.0.2.4`],
    ['its port', (index) => `192.0.2.5:${5000 + index}`],
    ['the end of its IPv6 address', (index) => `2001:db8::${index + 1}`],
  ])('a client gains nothing by changing %s', async (_what, address) => {
    const email = newEmail();
    expect(await tally(12, (index) => from(server, address(index)).logIn(email))).toEqual({
      401: 10,
      429: 2,
    });
  });

  test('logins that succeed and renewals never reach a limit', async () => {
    const user = await newUser(server);
    expect(await tally(60, () => createClient(server).logIn(user.email))).toEqual({ 200: 60 });
    expect(await tally(300, () => user.get('token'))).toEqual({ 200: 300 });
  });

  test('a password that is typed again is throttled like a login', async () => {
    const user = await otherDevice(await newUser(server), { 'x-forwarded-for': '192.0.2.6' });
    const paths = ['delete-user', 'two-factor/enable', 'passkey/generate-register-options'];
    const guess = (index) => user.post(paths[index % 3], { password: 'wrong' });
    expect(await tally(12, guess)).toEqual({ 400: 10, 429: 2 });
    expect(await user.tokenStatus()).toBe(200);
  });

  test('mail to one address is limited', async () => {
    const email = newEmail();
    const ask = () => from(server, '192.0.2.7').post('request-password-reset', { email });
    expect(await tally(7, ask)).toEqual({ 200: 5, 429: 2 });
  });
});

describe('other set-ups', () => {
  const start = serverForEach();

  test.each([{}, { TRUSTED_PROXIES: '10.0.0.0/8' }])(
    'with %j a forged address changes nothing',
    async (env) => {
      const [server, email] = [await start(env), newEmail()];
      const guess = (index) => from(server, `192.0.2.${index}`).logIn(email);
      expect(await tally(12, guess)).toEqual({ 401: 10, 429: 2 });
      expect(server.output()).not.toContain('192.0.2.');
    },
  );

  test('RATE_LIMIT=off lifts the limits, with a warning', async () => {
    const [server, email] = [await start({ RATE_LIMIT: 'off' }), newEmail()];
    expect(await tally(12, () => createClient(server).logIn(email))).toEqual({ 401: 12 });
    expect(server.output()).toContain('RATE_LIMIT is off');
  });
});

import { createLocalJWKSet, jwtVerify } from 'jose';
import { createClient, newEmail, newUser, otherDevice, PASSWORD } from '../../support/serverClient';
import { inDays, query, serverForAll } from '../../support/serverDatabase';

const server = serverForAll({ ACCESS_TOKEN_TTL: '600' });
const logIn = (email, password = PASSWORD) => createClient(server).logIn(email, password);
const statusWith = async (cookie) => (await createClient(server).get('token', { cookie })).status;

describe('logging in', () => {
  test('takes an email in any case, with stray spaces', async () => {
    const { email } = await newUser(server, { email: ' Ada@Example.TEST ' });
    expect(email).toBe('ada@example.test');
    expect((await logIn('\tADA@example.test\u00a0')).status).toBe(200);
  });

  test('matches a password in any normal form, but never trims it or ignores case', async () => {
    const password = ' crème brûlée à minuit ';
    const { email } = await newUser(server, { password: password.normalize('NFD') });
    expect((await logIn(email, password.normalize('NFC'))).status).toBe(200);
    expect((await logIn(email, password.trim())).status).toBe(401);
    expect((await logIn(email, password.toUpperCase())).status).toBe(401);
  });

  test('answers a wrong password and an unknown email alike', async () => {
    const wrong = await logIn((await newUser(server)).email, 'wrong');
    expect(wrong).toMatchObject({ status: 401, code: 'INVALID_EMAIL_OR_PASSWORD', setCookies: [] });
    expect(await logIn(newEmail())).toMatchObject({ status: 401, body: wrong.body });
  });

  test('sets an HttpOnly cookie named for the port, whose token no reply repeats', async () => {
    const user = createClient(server);
    const { setCookies, body } = await user.logIn((await newUser(server)).email);
    expect(setCookies).toEqual([expect.stringMatching(/; HttpOnly; SameSite=Lax$/)]);
    const [, name, token] = /^(.+?)=(\w+)/.exec(setCookies[0]);
    expect(name).toMatch(new RegExp(`^auth${server.port}\\.session_token\\.\\d+$`));
    const replies = [
      body,
      (await user.get('get-session')).body,
      (await user.get('list-sessions')).body,
    ];
    expect(JSON.stringify(replies)).not.toContain(token);
  });

  test('gives each session a cookie of its own, so an old logout cannot remove a new one', async () => {
    const user = await newUser(server);
    const oldCookie = user.cookie();
    await user.logIn(user.email);
    expect(user.cookie().split('; ')).toHaveLength(1);
    const both = { cookie: `${oldCookie}; ${user.cookie()}` };
    expect((await user.get('token', both)).status).toBe(200);

    await user.post('sign-out', {}, { cookie: oldCookie });
    expect(await user.tokenStatus()).toBe(200);
    await user.post('sign-out');
    expect(user.cookie()).toBe('');
  });

  test('ends the session whose cookie it replaces, unless it fails', async () => {
    const [first, second] = [await newUser(server), await newUser(server)];
    const oldCookie = first.cookie();
    await first.logIn(second.email, 'wrong');
    expect(await statusWith(oldCookie)).toBe(200);
    await first.logIn(second.email);
    expect(await statusWith(oldCookie)).toBe(401);

    const nextCookie = first.cookie();
    await first.register();
    expect(await statusWith(nextCookie)).toBe(401);
  });
});

describe('the token', () => {
  test('verifies against the published keys, and holds only the chosen claims', async () => {
    const user = await newUser(server);
    const { body, headers } = await user.get('token');
    const { payload } = await jwtVerify(
      body.token,
      createLocalJWKSet((await user.get('jwks')).body),
    );
    expect(payload).toEqual({
      ...{
        sub: user.id,
        name: 'Ada',
        username: user.email,
        sid: expect.any(String),
        roles: ['user'],
      },
      ...{ iss: server.url, aud: server.url, iat: expect.any(Number), exp: payload.iat + 600 },
    });
    expect(headers.get('cache-control')).toBe('no-store');
  });

  test('needs a cookie with its signature', async () => {
    const cookie = (await newUser(server)).cookie();
    expect(await statusWith(cookie.replace(/\.[^.]+$/, ''))).toBe(401);
    expect(await statusWith(cookie.replace(/\.[^.]+$/, `.${'A'.repeat(43)}%3D`))).toBe(401);
    expect(await statusWith(cookie.replace(/=.*/, '=%E0%A4%A'))).toBe(401);
  });
});

describe('a session', () => {
  const setTimes = ({ id }, created, used, expires) =>
    query(
      server,
      `update session set "createdAt" = ${inDays(created)}, "updatedAt" = ${inDays(used)},
        "expiresAt" = ${inDays(expires)} where "userId" = '${id}'`,
    );
  const daysLeft = async (user) =>
    Math.round(
      (Date.parse((await user.get('get-session')).body.session.expiresAt) - Date.now()) /
        86_400_000,
    );

  test('is extended by use, with no new cookie, up to its total lifetime', async () => {
    const user = await newUser(server);
    expect(await daysLeft(user)).toBe(7);
    await setTimes(user, -6, -6, 1);
    expect(await user.get('token')).toMatchObject({ status: 200, setCookies: [] });
    expect(await daysLeft(user)).toBe(7);

    await setTimes(user, -28, -6, 1);
    await user.get('token');
    expect(await daysLeft(user)).toBe(2);
  });

  test('that has expired is refused, and its cookie is left alone', async () => {
    const user = await newUser(server);
    await setTimes(user, -8, -8, -1);
    expect(await user.get('token')).toMatchObject({
      status: 401,
      code: 'UNAUTHORIZED',
      setCookies: [],
    });
    expect(await user.get('get-session')).toMatchObject({
      status: 200,
      body: null,
      setCookies: [],
    });
  });

  test('ends at once on logout, on this device only; logging out again is fine', async () => {
    const user = await newUser(server);
    const [other, cookie] = [await otherDevice(user), user.cookie()];
    const success = { status: 200, body: { success: true } };
    expect(await user.post('sign-out')).toMatchObject(success);
    expect(user.cookie()).toBe('');
    expect(await statusWith(cookie)).toBe(401);
    expect(await other.tokenStatus()).toBe(200);
    expect(await user.post('sign-out')).toMatchObject(success);
    expect(await user.post('sign-out', {}, { cookie })).toMatchObject(success);
  });
});

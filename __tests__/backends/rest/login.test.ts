import { readReason } from '../../../src/backends/rest/reason';
import { EMAIL, fastapi, laravel, lexik, realworld, simplejwt } from '../support/documentedApis';
import { failureOf, offline, signal, webPage } from '../support/fakeBrowser';
import { catchWarnings, connect } from './support';

describe('the name', () => {
  test.each([
    ['laravel', laravel(60), {}, { name: 'Ada Lovelace', email: EMAIL }],
    ['fastapi', fastapi(60), {}, { full_name: 'Ada Lovelace', username: 'ada' }],
    ['fastapi-template', fastapi(60, true), {}, { email: EMAIL }],
    ['realworld', realworld(60), {}, { username: 'ada', email: EMAIL }],
    ['lexik', lexik(60), { profile: '/private' }, { name: 'Ada Lovelace' }],
    ['laravel', laravel(60), { profile: 'none' }, undefined],
  ])(
    'comes from the profile of %s, and nothing else does (%#)',
    async (name, routes, paths, names) => {
      const { logIn } = await connect(name, routes, paths);
      expect((await logIn()).profile).toEqual(names);
    },
  );

  test('is not worth a failed login; the console names the setting', async () => {
    const warn = catchWarnings();
    const { logIn } = await connect('simplejwt', simplejwt(60), { profile: '/typo' });
    expect((await logIn()).credential).toBeDefined();
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/\/typo.*AUTH_PROFILE_PATH/));
  });
});

test('a wrong password says what to do, and passes on the server’s reason', async () => {
  const { logIn } = await connect('fastapi-template', fastapi(60, true));
  expect(await failureOf(logIn('wrong'))).toMatchObject({
    status: 400,
    message:
      'Check your email and password, and try again. The server said: “Incorrect username or password”',
  });
});

test.each([
  [{ code: 401, message: 'Invalid credentials.' }, 'Invalid credentials.'],
  [{ password: ['This field is required.'] }, 'password: This field is required.'],
  [{ detail: [{ loc: ['body', 'username'], msg: 'Field required' }] }, 'username: Field required'],
  [{ errors: { body: ['a', 'b'], email: ['is taken'] } }, 'a, b; email: is taken'],
  [{ error: 'Unauthorized' }, undefined],
  [null, undefined],
])('the reason in %j is %s', (body, reason) => expect(readReason(body)).toBe(reason));

test('realworld registers, and says why when it cannot', async () => {
  const { backend } = await connect('realworld', realworld(60));
  const grace = { name: 'grace', username: 'grace@example.test', password: 'a long password' };
  expect(await backend.register(grace, signal)).toMatchObject({ userId: 'grace' });
  const { message } = await failureOf(backend.register({ ...grace, username: EMAIL }, signal));
  expect(message).toContain('email: has already been taken');
});

test('paths can be replaced by setting', async () => {
  const paths = { login: '/api/v1/login/access-token', profile: '/api/v1/users/me' };
  const { backend, api } = await connect('fastapi', fastapi(60, true), paths);
  await failureOf(backend.login({ username: EMAIL, password: 'wrong' }, signal));
  expect(api.log).toEqual(['POST /api/v1/login/access-token 400']);
});

describe('a set-up mistake names its likely cause and the setting', () => {
  const messageOf = async ({ logIn }) => (await failureOf(logIn())).message;

  test('nothing at AUTH_URL', async () => {
    const setup = await connect('lexik', lexik(60));
    await setup.api.stop();
    expect(await messageOf(setup)).toMatch(/^Cannot reach the server.*AUTH_URL.*is running/);
  });

  test('CORS', async () => {
    const setup = await connect('lexik', lexik(60));
    setup.browser.intercept = (_url, { mode }) => (mode === 'no-cors' ? undefined : offline());
    expect(await messageOf(setup)).toContain(`CORS settings allow ${setup.browser.origin}`);
  });

  test('a web site at AUTH_URL', async () => {
    const setup = await connect('lexik', lexik(60));
    setup.browser.intercept = () => webPage(200);
    expect(await messageOf(setup)).toMatch(/answered with a web page. Check AUTH_URL/);
  });

  test('a preset whose path the server lacks', async () => {
    const message = await messageOf(await connect('lexik', simplejwt(60)));
    expect(message).toMatch(/login_check answered with 404.*AUTH_BACKEND and AUTH_LOGIN_PATH/);
  });

  test('a preset whose request the server cannot read', async () => {
    const message = await messageOf(await connect('lexik', fastapi(60), { login: '/token' }));
    expect(message).toMatch(/422.*AUTH_BACKEND.*username: Field required/);
  });

  test('no token where the preset expects it', async () => {
    const message = await messageOf(
      await connect('lexik', simplejwt(60), { login: '/api/token/' }),
    );
    expect(message).toMatch(/no token in "token" \(it has: refresh, access\).*AUTH_BACKEND/);
  });

  test('but a user who is offline hears nothing of settings', async () => {
    const setup = await connect('lexik', lexik(60));
    setup.browser.intercept = offline;
    Object.assign(navigator, { onLine: false });
    expect(await messageOf(setup)).toBe(
      'Cannot reach the server. Check your connection and try again.',
    );
  });
});

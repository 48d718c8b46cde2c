import { fastapi, laravel, lexik, realworld, simplejwt } from '../support/documentedApis';
import { APP_ORIGIN, failureOf, offline, signal, webPage } from '../support/fakeBrowser';
import { catchWarnings, connect } from './support';

const ENDED = { code: 'loginEnded' };

describe('by a token in the body', () => {
  test('a rotated token replaces the old one, and no profile call can lose it', async () => {
    const { backend, logIn, browser } = await connect('lexik', lexik(60), { profile: '/private' });
    const first = await logIn();
    browser.intercept = (url) => (url.endsWith('/private') ? new Promise(() => {}) : undefined);

    const second = await backend.refresh(first.credential, signal);
    expect(second.profile).toEqual({ name: 'Ada Lovelace' });
    expect(await failureOf(backend.refresh(first.credential, signal))).toMatchObject(ENDED);
    expect((await backend.refresh(second.credential, signal)).token).not.toBe(second.token);
  });

  test('the access token stays out of storage', async () => {
    const { credential, token } = await (await connect('simplejwt', simplejwt(60))).logIn();
    expect(credential).not.toContain(token);
  });

  test('an empty 401 is taken for a proxy’s', async () => {
    const { backend, logIn, browser } = await connect('lexik', lexik(60));
    const { credential } = await logIn();
    browser.intercept = () => new Response(null, { status: 401 });
    expect((await failureOf(backend.refresh(credential, signal))).code).toBe('refused');
  });

  test('a wrong path names its setting', async () => {
    const { backend, logIn } = await connect('lexik', lexik(60), { refresh: '/typo' });
    const { message } = await failureOf(backend.refresh((await logIn()).credential, signal));
    expect(message).toMatch(/\/typo answered with 404. Check AUTH_REFRESH_PATH/);
  });
});

test('by cookie: nothing is stored, and the cookie rotates', async () => {
  const { backend, logIn, browser } = await connect('lexik-cookie', lexik(60, 'cookie'));
  expect((await logIn()).credential).toBeUndefined();
  const before = browser.cookies.get('refresh_token');
  expect((await backend.refresh(undefined, signal)).credential).toBeUndefined();
  expect(browser.cookies.get('refresh_token')).not.toBe(before);
});

test('by the access token itself, which is then spent', async () => {
  const { backend, logIn } = await connect('laravel', laravel(60));
  const { credential } = await logIn();
  expect(await backend.refresh(credential, signal)).toMatchObject({ expiresIn: 60 });
  expect(await failureOf(backend.refresh(credential, signal))).toMatchObject(ENDED);
});

describe('with no refresh', () => {
  test.each([
    ['fastapi', fastapi(-1)],
    ['fastapi-template', fastapi(-1, true)],
    ['realworld', realworld(-1)],
  ])('%s ends the login when the profile call refuses the token', async (name, routes) => {
    catchWarnings();
    const { backend, logIn } = await connect(name, routes);
    const { credential } = await logIn();
    expect(await failureOf(backend.refresh(credential, signal))).toMatchObject(ENDED);
  });

  test('a token that still holds is kept, with the server’s time', async () => {
    const { backend, logIn } = await connect('fastapi-template', fastapi(60, true));
    const { credential, token } = await logIn();
    const kept = { token, serverTime: expect.any(Number) };
    expect(await backend.refresh(credential, signal)).toMatchObject(kept);
  });

  test('a renamed realworld user is still the same user', async () => {
    const { backend, logIn, api } = await connect('realworld', realworld(60));
    const { credential } = await logIn();
    api.routes['GET /api/user'] = () => [200, { user: { username: 'countess' } }];
    const renamed = { userId: 'ada', profile: { username: 'countess' } };
    expect(await backend.refresh(credential, signal)).toMatchObject(renamed);
  });

  test('AUTH_REFRESH_PATH=none turns refresh off', async () => {
    const { backend, logIn, api } = await connect('simplejwt', simplejwt(60), { refresh: 'none' });
    const { credential, token } = await logIn();
    expect((await backend.refresh(credential, signal)).token).toBe(token);
    expect(api.log).toEqual(['POST /api/token/ 200']);
  });

  test('with no profile call, the site’s clock ends the login, not the device’s', async () => {
    const { backend, logIn, browser } = await connect('lexik', lexik(60, 'none'));
    const { credential, token } = await logIn();
    const siteClock = (time) => (url) =>
      url.startsWith(APP_ORIGIN)
        ? new Response(null, { headers: { date: new Date(time).toUTCString() } })
        : undefined;
    const loggedInAt = Date.now();
    jest.spyOn(Date, 'now').mockReturnValue(loggedInAt + 3_600_000);

    for (const intercept of [siteClock(loggedInAt), offline]) {
      browser.intercept = intercept;
      expect((await backend.refresh(credential, signal)).token).toBe(token);
    }
    browser.intercept = siteClock(loggedInAt + 62_000);
    expect(await failureOf(backend.refresh(credential, signal))).toMatchObject(ENDED);
  });
});

test('a logout endpoint that the server lacks is not retried for ever', async () => {
  const warn = catchWarnings();
  const { backend, logIn, browser } = await connect('simplejwt', simplejwt(60));
  const { credential } = await logIn();
  browser.intercept = () => webPage(404);
  expect((await failureOf(backend.logout(credential, signal))).code).toBe('refused');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('AUTH_LOGOUT_PATH'));
});

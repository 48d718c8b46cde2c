import { ApiError } from '../../../src/backends/errors';
import { decodeUser } from '../../../src/session';
import { EMAIL, fastapi, laravel, lexik, realworld, simplejwt } from '../support/documentedApis';
import { tokenStore } from '../support/fakeApi';
import { failureOf, signal, webPage } from '../support/fakeBrowser';
import { catchWarnings, connect } from './support';

const DJANGO_403 = [403, { user: { detail: 'No user matching this token was found.' } }];

test.each([
  ['realworld', realworld(60), 'GET /api/user', DJANGO_403],
  ['realworld', realworld(60), 'GET /api/user', [401]],
  ['fastapi', fastapi(60), 'GET /users/me/', [400, { detail: 'Inactive user' }]],
  [
    'fastapi-template',
    fastapi(60, true),
    'GET /api/v1/users/me',
    [404, { detail: 'User not found' }],
  ],
  ['simplejwt', simplejwt(60), 'POST /api/token/refresh/', [401, { code: 'no_active_account' }]],
  ['lexik', lexik(60), 'POST /api/token/refresh', [401, { message: 'Invalid JWT Refresh Token' }]],
  [
    'laravel',
    laravel(60),
    'POST /api/auth/refresh',
    [500, { message: 'The token has been blacklisted' }],
  ],
])('%s knows a login or user that is gone (%#)', async (name, routes, route, reply) => {
  const { backend, logIn, api } = await connect(name, routes);
  const { credential } = await logIn();
  api.routes[route] = () => reply;
  expect((await failureOf(backend.refresh(credential, signal))).code).toBe('loginEnded');
});

test.each([
  ['realworld', 403, DJANGO_403[1], true],
  ['fastapi-template', 404, { detail: 'User not found' }, true],
  ['fastapi-template', 400, { detail: 'Inactive user' }, true],
  ['fastapi-template', 404, { detail: 'Item not found' }, false],
])('whether %s checks the login when an API says %s %j', async (name, status, body, checks) => {
  const { backend } = await connect(name, {});
  expect(backend.isTokenRefused(new ApiError('refused', '', { status, body }))).toBe(checks);
});

test('realworld knows its Django server’s wrong password', async () => {
  const error = ['A user with this email and password was not found.'];
  const routes = { 'POST /api/users/login': () => [400, { errors: { error } }] };
  expect((await failureOf((await connect('realworld', routes)).logIn())).message).toBe(
    `Check your email and password, and try again. The server said: “${error}”`,
  );
});

describe('a Lexik that wants `email`', () => {
  test('refuses `username` with a web page, and the message names the setting', async () => {
    const { logIn, browser } = await connect('lexik', lexik(60));
    browser.intercept = () => webPage(400);
    expect((await failureOf(logIn())).message).toMatch(/400. Check AUTH_LOGIN_FIELD/);
  });

  test.each(['lexik', 'lexik-cookie'])('%s takes the user from that one claim', async (name) => {
    const grant = () => [
      200,
      { token: tokenStore(60).issue({ email: EMAIL }), refresh_token: 'r' },
    ];
    const routes = { 'POST /api/login_check': grant, 'POST /api/token/refresh': grant };
    const { backend, logIn } = await connect(name, routes);
    const first = await logIn();
    const user = { id: EMAIL, username: EMAIL, name: EMAIL };
    expect(decodeUser(first)).toEqual(user);
    expect(decodeUser(await backend.refresh(first.credential, signal))).toEqual(user);
  });
});

describe('lexik-cookie', () => {
  test.each([
    ['a missing route', () => webPage(404)],
    ['the API’s refusal', () => Response.json({ message: 'Bad CSRF token' }, { status: 403 })],
  ])('gives up a logout at %s, and warns', async (_name, reply) => {
    catchWarnings();
    const { backend, logIn, browser } = await connect('lexik-cookie', lexik(60, 'cookie'));
    await logIn();
    browser.intercept = reply;
    expect((await backend.logout(undefined, signal)).warning).toMatch(
      /did not end your login.*invalidate answered with 40\d. Check AUTH_LOGOUT_PATH/,
    );
  });

  test('does not log in to a server that sets no cookie', async () => {
    const { logIn } = await connect('lexik-cookie', lexik(60));
    expect((await failureOf(logIn())).message).toMatch(/cookie did not reach \S+refresh/);
  });

  test('does not blame the cookie for an outage', async () => {
    const { logIn, browser } = await connect('lexik-cookie', lexik(60, 'cookie'));
    browser.intercept = (url) => (url.endsWith('/refresh') ? webPage(502) : undefined);
    expect((await logIn()).token).toBeDefined();
  });
});

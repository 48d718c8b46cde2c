import { documentedProvider } from '../support/documentedProvider';
import { failureOf, offline, signal, webPage } from '../support/fakeBrowser';

const json =
  (status, body, headers = {}) =>
  () =>
    Response.json(body, { status, headers });
const empty = (status) => () => new Response(null, { status });

afterEach(() => jest.restoreAllMocks());

async function endsLogin(answers) {
  const provider = documentedProvider();
  const { credential } = await provider.logIn();
  Object.assign(provider.answers, answers);
  return (await failureOf(provider.backend.refresh(credential, signal))).code === 'loginEnded';
}

test.each([
  ['Keycloak', json(400, { error: 'invalid_grant' })],
  ['Auth0', json(403, { error: 'invalid_grant' })],
  ['Zitadel', json(400, { error: 'invalid_request' })],
  ['Entra', json(400, { error: 'interaction_required' })],
  ['a provider that has dropped the client', json(401, { error: 'invalid_client' })],
  ['Glewlwyd', empty(400)],
])('the "no" of %s ends the login', async (_name, token) => {
  expect(await endsLogin({ token })).toBe(true);
});

test.each([
  ['a busy provider', json(400, { error: 'temporarily_unavailable' })],
  ['a provider’s own fault', json(400, { error: 'server_error' })],
  ['a 500, whatever its code', json(500, { error: 'invalid_request' })],
  ['a 429, whatever its code', json(429, { error: 'invalid_request' })],
  ['a request to come back later', json(403, { error: 'access_denied' }, { 'retry-after': '9' })],
  ['a wrong address', json(404, { error: 'not_found' })],
  ['a gateway’s JSON', json(403, { message: 'Forbidden' })],
  ['a gateway’s words in `error`', json(400, { error: 'Bad Request' })],
  ['a proxy’s 400 page', () => webPage(400)],
  ['a proxy’s empty 401', empty(401)],
  ['a proxy’s empty 403', empty(403)],
])('%s does not', async (_name, token) => {
  expect(await endsLogin({ token })).toBe(false);
});

test('nor does an empty 400 that every request gets', async () => {
  expect(await endsLogin({ token: empty(400), 'openid-configuration': empty(400) })).toBe(false);
});

test('with no refresh token, an expired login ends even if UserInfo’s refusal is unreadable', async () => {
  const provider = documentedProvider({ metadata: { userinfo_endpoint: 'https://id.test/me' } });
  Object.assign(provider.tokens, { refresh_token: undefined });
  const codeAt = async (age) => {
    Object.assign(provider.claims, { iat: Math.floor(Date.now() / 1000) - age });
    const { credential } = await provider.logIn();
    return (await failureOf(provider.backend.refresh(credential, signal))).code;
  };
  expect([await codeAt(0), await codeAt(120)]).toEqual(['unreachable', 'loginEnded']);
});

describe('when revocation fails', () => {
  async function logOut(revoke, metadata = {}) {
    const { backend, answers, logIn } = documentedProvider({ metadata });
    const { credential } = await logIn();
    answers.revoke = revoke;
    return backend.logout(credential, signal);
  }
  const NO_PAGE = { end_session_endpoint: undefined };

  test.each([
    ['with Glewlwyd’s 401', empty(401)],
    ['for want of CORS, as at Authentik', offline],
    ['with a 500', empty(500)],
    ['with a web page', () => webPage(404)],
    ['by never answering', () => new Promise(() => {})],
  ])('%s, the provider’s logout page is still named', async (_name, revoke) => {
    expect((await logOut(revoke)).redirectTo).toContain('https://id.test/logout?');
  });

  test('just once, it is tried again before the browser leaves', async () => {
    const revoke = jest.fn(() => new Response()).mockImplementationOnce(empty(503));
    await logOut(revoke);
    expect(revoke).toHaveBeenCalledTimes(2);
  });

  test('and there is no logout page, only an outage is left to be retried', async () => {
    expect((await failureOf(logOut(empty(503), NO_PAGE))).code).toBe('unavailable');
    expect(await logOut(offline, NO_PAGE)).toEqual({
      warning: expect.stringContaining('may still be logged in at id.test'),
    });
  });
});

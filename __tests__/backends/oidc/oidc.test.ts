import { jwtDecode } from 'jwt-decode';
import oidc from '../../../src/backends/oidc';
import { readRoles } from '../../../src/backends/roles';
import { PASSWORD } from '../support/documentedApis';
import { APP_ORIGIN, failureOf, fakeBrowser, signal, webPage } from '../support/fakeBrowser';
import { startProvider, visitProvider } from '../support/oidcProvider';

const { fetch: directFetch } = globalThis;
const OPTIONS = { redirectUri: `${APP_ORIGIN}/auth/callback`, askAgain: false };

let provider, browser;
beforeAll(async () => (provider = await startProvider()));
afterAll(() => provider.stop());
beforeEach(async () => {
  await provider.serve(APP_ORIGIN);
  browser = fakeBrowser();
});
afterEach(() => jest.restoreAllMocks());

const create = (client = {}, authUrl = provider.url) =>
  oidc({ backend: 'oidc', authUrl, oidc: { clientId: 'app', ...client }, idleTimeout: 0 });

async function comeBack(backend = create(), password = PASSWORD) {
  const { url, checks } = await backend.redirect.begin(OPTIONS, signal);
  const query = await visitProvider(url, { username: 'ada', password });
  const complete = (changes = {}, answer = query) =>
    backend.redirect.complete(answer, { ...checks, ...changes }, signal);
  return { backend, query, complete };
}

/** Passes the token endpoint's replies through `change`, and drops their Date as CORS does. */
function rewriteTokens(change = (tokens) => tokens, headers = {}) {
  browser.intercept = async (url, init) => {
    if (!url.endsWith('/token')) return undefined;
    return Response.json(change(await (await directFetch(url, init)).json()), { headers });
  };
}

const withClaims = (claims) => (tokens) => {
  const [header, , signature] = tokens.id_token.split('.');
  const payload = JSON.stringify({ ...jwtDecode(tokens.id_token), ...claims });
  const id_token = [header, Buffer.from(payload).toString('base64url'), signature].join('.');
  return { ...tokens, id_token };
};

test('asks for a code with PKCE, state and nonce, all new each time', async () => {
  const backend = create({ scope: 'profile', audience: 'https://api.example.test' });
  const first = await backend.redirect.begin({ ...OPTIONS, askAgain: true }, signal);
  const second = await backend.redirect.begin(OPTIONS, signal);
  expect(Object.fromEntries(new URL(first.url).searchParams)).toMatchObject({
    response_type: 'code',
    code_challenge_method: 'S256',
    scope: 'openid profile',
    audience: 'https://api.example.test',
    prompt: 'login',
  });
  expect(first.url).not.toContain(first.checks.verifier);
  expect(second.url).not.toContain('prompt');
  for (const name of ['state', 'nonce', 'verifier']) {
    expect(first.checks[name]).not.toBe(second.checks[name]);
  }
});

test('an opaque token comes with its user, name and lifetime, and stays out of storage', async () => {
  const grant = await (await comeBack()).complete();
  expect(grant).toMatchObject({ userId: 'ada', expiresIn: 300, profile: { name: 'Ada Lovelace' } });
  expect(grant.token).not.toContain('.');
  expect(grant.credential).not.toContain(grant.token);
});

test('roles come from the latest ID token, and go when it no longer lists them', async () => {
  const settings = { authUrl: provider.url, oidc: { clientId: 'app' } };
  const backend = oidc({ ...settings, rolesClaim: 'realm_access.roles' });
  const rolesOf = ({ profile }) => readRoles(profile, 'realm_access.roles');
  rewriteTokens(withClaims({ realm_access: { roles: ['admin'] } }));
  const first = await (await comeBack(backend)).complete();
  expect(rolesOf(first)).toEqual(['admin']);

  rewriteTokens((tokens) => ({ ...tokens, id_token: undefined }));
  const second = await backend.refresh(first.credential, signal);
  expect(rolesOf(second)).toEqual(['admin']);
  rewriteTokens();
  expect(rolesOf(await backend.refresh(second.credential, signal))).toBeUndefined();
});

test('refresh tokens rotate, and the name stays', async () => {
  const { backend, complete } = await comeBack();
  const { credential } = await complete();
  expect((await backend.refresh(credential, signal)).profile).toEqual({ name: 'Ada Lovelace' });
  expect((await failureOf(backend.refresh(credential, signal))).code).toBe('loginEnded');
});

test('logout names the provider’s page, even if revocation is not supported', async () => {
  const { backend, complete } = await comeBack();
  const { credential } = await complete();
  browser.intercept = () => Response.json({ error: 'unsupported_token_type' }, { status: 400 });
  const { pathname, searchParams } = new URL((await backend.logout(credential, signal)).redirectTo);
  expect(pathname).toBe('/session/end');
  expect(jwtDecode(searchParams.get('id_token_hint')).sub).toBe('ada');
  expect(searchParams.get('post_logout_redirect_uri')).toBe(`${APP_ORIGIN}/`);
});

describe('an answer is refused', () => {
  test.each([
    ['state', /"state"/],
    ['nonce', /"nonce"/],
    ['verifier', /grant request is invalid/],
  ])('with another tab’s %s', async (name, reason) => {
    const { complete } = await comeBack();
    expect((await failureOf(complete({ [name]: 'x'.repeat(43) }))).message).toMatch(reason);
  });

  test('from another issuer, before its code is sent anywhere', async () => {
    const { complete, query } = await comeBack();
    const answer = query.replace(/iss=[^&]+/, 'iss=https://other.example.test');
    expect((await failureOf(complete({}, answer))).message).toContain('"iss"');
    expect(await provider.events()).toEqual([]);
  });

  test.each([{ iss: 'https://other.example.test' }, { aud: 'other' }, { exp: 1 }])(
    'with an ID token that has %j',
    async (claims) => {
      const { complete } = await comeBack();
      rewriteTokens(withClaims(claims), { date: new Date().toUTCString() });
      const error = await failureOf(complete());
      expect(error.message).toContain(`"${Object.keys(claims)[0]}"`);
      expect(error.cause).toBeUndefined();
    },
  );

  test('in the provider’s words, when it is an error', async () => {
    const { complete } = await comeBack(create(), 'wrong');
    expect((await failureOf(complete())).message).toMatch(/was cancelled.*gave up/);
  });
});

describe.each(['readable', 'hidden'])('with the provider’s Date header %s', (date) => {
  test.each([-30, 30])('a device clock %s hours wrong changes nothing', async (hours) => {
    const { backend, complete } = await comeBack();
    if (date === 'hidden') rewriteTokens(withClaims({ nbf: Math.floor(Date.now() / 1000) }));
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + hours * 3_600_000);
    const { credential } = await complete();
    expect((await backend.refresh(credential, signal)).userId).toBe('ada');
  });
});

test('an issuer may end in the slash that settings drop', async () => {
  await provider.serve(APP_ORIGIN, { issuerSuffix: '/' });
  expect((await (await comeBack()).complete()).userId).toBe('ada');
});

describe('a set-up mistake names its likely cause and the setting', () => {
  const messageOf = async (backend) =>
    (await failureOf(backend.redirect.begin(OPTIONS, signal))).message;
  const discovery = (metadata) => () => Response.json({ issuer: provider.url, ...metadata });

  test.each([
    ['another issuer', discovery({ issuer: 'https://x.test' }), /calls itself https:\/\/x.test/],
    ['a web site', () => webPage(200), /answered with a web page. Check AUTH_URL/],
    ['no such realm', () => webPage(404), /openid-configuration answered with 404/],
    ['some other API', () => Response.json({}), /does not describe an OpenID provider/],
    ['a script for a page', discovery({ authorization_endpoint: 'javascript:1' }), /no https/],
  ])('%s at AUTH_URL', async (_name, intercept, message) => {
    browser.intercept = intercept;
    expect(await messageOf(create())).toMatch(message);
  });

  test('plain HTTP beyond this machine', async () => {
    browser.intercept = () => webPage(500);
    expect(await messageOf(create({}, 'http://id.example.test'))).toMatch(/AUTH_URL.*https:/);
    expect(browser.requests).toEqual([]);
  });

  test('an app served over plain HTTP', async () => {
    jest.spyOn(Object.getPrototypeOf(crypto), 'subtle', 'get').mockReturnValue(undefined);
    expect(await messageOf(create())).toMatch(/HTTPS or from localhost.*crypto.subtle/);
  });
});

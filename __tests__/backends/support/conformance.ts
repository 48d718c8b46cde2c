import { jwtDecode } from 'jwt-decode';
import { ApiError } from '../../../src/backends/errors';
import { send } from '../../../src/backends/http';
import { textAt } from '../../../src/backends/json';
import type { AuthBackend, Credentials, Grant } from '../../../src/backends/types';
import { APP_ORIGIN, failureOf, fakeBrowser, offline, signal, webPage } from './fakeBrowser';

export interface Subject {
  /** Makes the back end afresh, as each page load does. */
  create(): AuthBackend | Promise<AuthBackend>;
  /** An account that exists. */
  user: Credentials;
  /** A URL that answers GET only with a valid access token. */
  privateUrl: string;
  /** Whether the server can end a login before its token expires. */
  revokes: boolean;
  /** For a `redirect` login: plays the user at the provider, and returns the answer's query. */
  visit?(url: string, user: Credentials): Promise<string>;
  /** The app's origin, if the server cares. */
  origin?: string;
  stop?(): unknown;
}

const OUTAGES = {
  'no network': offline,
  'a 500': () => Response.json({ message: 'Oops' }, { status: 500 }),
  'a 429': () => Response.json({}, { status: 429 }),
  'a captive portal': () => webPage(200),
  'a proxy’s 401 page': () => webPage(401),
  'a proxy’s 403 page': () => webPage(403),
  'a proxy’s 502 page': () => webPage(502),
};

const userIdOf = ({ userId, token }: Grant) =>
  userId ?? textAt(jwtDecode(token), 'sub', 'user_id', 'id', 'username');

/** What the app relies on in any AuthBackend, checked against a running server. */
export function describeConformance(name: string, start: () => Promise<Subject>) {
  describe(`${name} conforms`, () => {
    let subject: Subject;
    let backend: AuthBackend;
    let browser: ReturnType<typeof fakeBrowser>;

    beforeAll(async () => (subject = await start()));
    afterAll(() => subject?.stop?.());
    beforeEach(async () => {
      browser = fakeBrowser(subject.origin ?? APP_ORIGIN);
      backend = await subject.create();
    });

    async function logIn(user = subject.user, abort = signal) {
      if (!backend.redirect) return (await backend.login(user, abort)) as Grant;
      const options = { redirectUri: `${browser.origin}/auth/callback`, askAgain: false };
      const { url, checks } = await backend.redirect.begin(options, abort);
      return backend.redirect.complete(await subject.visit(url, user), checks, abort);
    }

    const useToken = (token: string) =>
      send(
        { url: subject.privateUrl, headers: { authorization: backend.authorization(token) } },
        signal,
      );

    test('is created without a request, and has what its capabilities promise', () => {
      expect(browser.requests).toEqual([]);
      expect(Boolean(backend.register)).toBe(backend.capabilities.register);
      expect(Boolean(backend.redirect)).toBe(backend.capabilities.loginField === 'none');
    });

    test('a login yields a user and a token that the API accepts', async () => {
      const grant = await logIn();
      expect(userIdOf(grant)).toBeTruthy();
      expect(Boolean(grant.credential)).toBe(backend.capabilities.credential === 'stored');
      expect((await useToken(grant.token)).status).toBe(200);
    });

    test('the password reaches no URL and no grant', async () => {
      const kept = JSON.stringify([await logIn(), browser.requests.map(({ url }) => url)]);
      expect(decodeURIComponent(kept).replaceAll('+', ' ')).not.toContain(subject.user.password);
    });

    test('a wrong password is refused, in words', async () => {
      const error = await failureOf(
        logIn({ ...subject.user, password: 'not the password at all' }),
      );
      expect(error).toBeInstanceOf(ApiError);
      expect(error).toMatchObject({ code: 'refused', message: expect.stringMatching(/\w+ \w+/) });
    });

    test('an aborted login fails', async () => {
      expect(await failureOf(logIn(subject.user, AbortSignal.abort()))).toBeInstanceOf(ApiError);
    });

    test('knows the API’s refusal of a token from its other errors', async () => {
      expect(backend.isTokenRefused(await failureOf(useToken('not.a.token')))).toBe(true);
      expect(backend.isTokenRefused(new ApiError('refused', '', { status: 404 }))).toBe(false);
      expect(backend.isTokenRefused(new ApiError('unreachable', ''))).toBe(false);
    });

    test('page load after page load yields a working token for the same user', async () => {
      const first = await logIn();
      let { credential } = first;
      for (let load = 0; load < 3; load++) {
        const grant = await (await subject.create()).refresh(credential, signal);
        credential = grant.credential ?? credential;
        expect(userIdOf(grant)).toBe(userIdOf(first));
        expect((await useToken(grant.token)).status).toBe(200);
      }
    });

    test.each(Object.entries({ ...OUTAGES, 'a 404': () => Response.json({}, { status: 404 }) }))(
      '%s does not end a login',
      async (_name, outage) => {
        const { credential, token } = await logIn();
        browser.intercept = outage;
        const during = await backend.refresh(credential, signal).catch((error) => error);
        if (during instanceof ApiError) expect(during.code).not.toBe('loginEnded');
        else expect(during.token).toBe(token);

        browser.intercept = undefined;
        const after = await backend.refresh(credential, signal);
        expect((await useToken(after.token)).status).toBe(200);
      },
    );

    test.each([undefined, 'damaged'])('a refresh with %s for a login ends it', async (stored) => {
      expect(await failureOf(backend.refresh(stored, signal))).toMatchObject({
        code: 'loginEnded',
      });
    });

    test('logout can be repeated, and ends the login if the server is able to', async () => {
      const { credential } = await logIn();
      const stolenCookies = [...browser.cookies];
      await backend.logout(credential, signal);
      await backend.logout(credential, signal);

      for (const [name, value] of stolenCookies) browser.cookies.set(name, value);
      const after = await backend.refresh(credential, signal).catch((error) => error);
      expect(after.code).toBe(subject.revokes ? 'loginEnded' : undefined);
    });

    test.each(Object.entries(OUTAGES))('%s is not taken for a logout', async (_name, outage) => {
      const { credential } = await logIn();
      browser.intercept = outage;
      const error = await backend.logout(credential, signal).then(
        () => undefined,
        (error) => error,
      );
      const willBeRetried = error instanceof ApiError && error.code !== 'refused';
      expect(willBeRetried).toBe(subject.revokes);
    });
  });
}

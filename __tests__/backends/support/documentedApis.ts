// Each framework's replies as its documentation and source give them. None of this is the real
// server, and none of it reads a preset: a mistake in a preset must not be mirrored here.
import { randomUUID } from 'node:crypto';
import { now, tokenStore, type Received, type Reply, type Routes } from './fakeApi';

export const PASSWORD = 'correct horse & battery=staple';
export const EMAIL = 'ada@example.test';

const isAda = (login, expected, password) => login === expected && password === PASSWORD;

/** With single-use refresh tokens, sent in the body or in a cookie; or with none. */
export function lexik(ttl: number, mode: 'body' | 'cookie' | 'none' = 'body'): Routes {
  const tokens = tokenStore(ttl);
  const refreshTokens = new Set<string>();
  const say = (code: number, message: string): Reply => [code, { code, message }];
  const shown = ({ json, headers }: Received) =>
    mode === 'cookie' ? headers.cookie?.match(/refresh_token=([^;]+)/)?.[1] : json?.refresh_token;
  function grant(): Reply {
    const token = tokens.issue({ iat: now(), roles: ['ROLE_USER'], username: 'ada' });
    const refresh_token = randomUUID();
    refreshTokens.add(refresh_token);
    if (mode !== 'cookie') return [200, mode === 'body' ? { token, refresh_token } : { token }];
    return [200, { token }, { 'set-cookie': `refresh_token=${refresh_token}; Path=/; HttpOnly` }];
  }
  const gesdinet: Routes = {
    'POST /api/token/refresh': (request) =>
      refreshTokens.delete(shown(request)) ? grant() : say(401, 'JWT Refresh Token Not Found'),
    'POST /api/token/invalidate': (request) => {
      if (!shown(request)) return say(400, 'No refresh_token found.');
      refreshTokens.delete(shown(request));
      return [200, { code: 200 }, { 'set-cookie': 'refresh_token=; Path=/; Max-Age=0' }];
    },
  };
  return {
    'POST /api/login_check': ({ json }) =>
      isAda(json?.username, 'ada', json?.password) ? grant() : say(401, 'Invalid credentials.'),
    'GET /private': (request) =>
      tokens.accepts(request) ? [200, { name: 'Ada Lovelace' }] : say(401, 'Expired JWT Token'),
    ...(mode !== 'none' && gesdinet),
  };
}

/** With its default settings plus the blacklist app: a refresh brings no new refresh token. */
export function simplejwt(ttl: number): Routes {
  const tokens = tokenStore(ttl);
  const refreshTokens = new Set<string>();
  const access = () => tokens.issue({ token_type: 'access', iat: now(), user_id: 1 });
  const invalid: Reply = [401, { detail: 'Token is blacklisted', code: 'token_not_valid' }];
  return {
    'POST /api/token/': ({ json }) => {
      if (!isAda(json?.username, 'ada', json?.password)) {
        return [401, { detail: 'No active account found with the given credentials' }];
      }
      const refresh = randomUUID();
      refreshTokens.add(refresh);
      return [200, { refresh, access: access() }];
    },
    'POST /api/token/refresh/': ({ json }) =>
      refreshTokens.has(json?.refresh) ? [200, { access: access() }] : invalid,
    'POST /api/token/blacklist/': ({ json }) =>
      refreshTokens.delete(json?.refresh) ? [200, {}] : invalid,
    'GET /private': (request) => (tokens.accepts(request) ? [200, { id: 1 }] : invalid),
  };
}

export function fastapi(ttl: number, template = false): Routes {
  const tokens = tokenStore(ttl);
  const sub = template ? randomUUID() : 'ada';
  const user = template
    ? { id: sub, email: EMAIL, full_name: null }
    : { username: 'ada', full_name: 'Ada Lovelace' };
  const me = (request): Reply =>
    tokens.accepts(request)
      ? [200, user]
      : [template ? 403 : 401, { detail: 'Could not validate credentials' }];
  return {
    [template ? 'POST /api/v1/login/access-token' : 'POST /token']: ({ form }) => {
      if (!form) return [422, { detail: [{ loc: ['body', 'username'], msg: 'Field required' }] }];
      return isAda(form.username, template ? EMAIL : 'ada', form.password)
        ? [200, { access_token: tokens.issue({ sub }), token_type: 'bearer' }]
        : [template ? 400 : 401, { detail: 'Incorrect username or password' }];
    },
    [template ? 'GET /api/v1/users/me' : 'GET /users/me/']: me,
    'GET /private': me,
  };
}

export function laravel(ttl: number): Routes {
  const tokens = tokenStore(ttl);
  const iat = now();
  const grant = (): Reply => [
    200,
    { access_token: tokens.issue({ sub: '1', iat }), token_type: 'bearer', expires_in: ttl },
  ];
  const guarded = (reply: () => Reply, spendsToken: boolean) => (request) => {
    if (!tokens.accepts(request)) return [401, { message: 'Unauthenticated.' }] as Reply;
    if (spendsToken) tokens.revoke(request);
    return reply();
  };
  const me = guarded(() => [200, { id: 1, name: 'Ada Lovelace', email: EMAIL, plan: 'x' }], false);
  return {
    'POST /api/auth/login': ({ json }) =>
      isAda(json?.email, EMAIL, json?.password) ? grant() : [401, { error: 'Unauthorized' }],
    'POST /api/auth/refresh': guarded(grant, true),
    'POST /api/auth/logout': guarded(() => [200, { message: 'Successfully logged out' }], true),
    'POST /api/auth/me': me,
    'GET /private': me,
  };
}

export function realworld(ttl: number): Routes {
  const tokens = tokenStore(ttl, 'Token');
  const user = (username = 'ada', email = EMAIL) => ({
    user: { email, token: tokens.issue({}), username, bio: null, image: null },
  });
  const me = (request): Reply => (tokens.accepts(request) ? [200, user()] : [401]);
  return {
    'POST /api/users/login': ({ json }) =>
      isAda(json?.user?.email, EMAIL, json?.user?.password)
        ? [200, user()]
        : [422, { errors: { body: ['email or password is invalid'] } }],
    'POST /api/users': ({ json }) =>
      json.user.email === EMAIL
        ? [422, { errors: { email: ['has already been taken'] } }]
        : [201, user(json.user.username, json.user.email)],
    'GET /api/user': me,
    'GET /private': me,
  };
}

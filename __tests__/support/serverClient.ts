import { randomUUID } from 'node:crypto';
import { URI } from 'otpauth';

export const PASSWORD = 'correct horse battery staple';
export const NEW_PASSWORD = 'seven plums on a tin roof';

export const newEmail = () => `${randomUUID()}@example.test`;

/** One browser: it keeps its own cookies. A path without a leading slash is under /api/auth/. */
export function createClient(server, defaultHeaders = {}) {
  const cookies = new Map();

  async function send(method, path, json, headers) {
    const response = await fetch(new URL(path, `${client.server.url}/api/auth/`), {
      method,
      redirect: 'manual',
      body: JSON.stringify(json),
      headers: {
        cookie: client.cookie(),
        ...(json !== undefined && { 'content-type': 'application/json' }),
        ...defaultHeaders,
        ...headers,
      },
    });
    const setCookies = response.headers.getSetCookie();
    for (const line of setCookies) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    const text = await response.text();
    const isJson = response.headers.get('content-type')?.includes('json');
    const body = isJson ? JSON.parse(text) : text;
    return {
      status: response.status,
      headers: response.headers,
      setCookies,
      body,
      code: body?.code,
    };
  }

  const client = {
    server,
    cookie: () => [...cookies].map((pair) => pair.join('=')).join('; '),
    get: (path, headers = {}) => send('GET', path, undefined, headers),
    post: (path, json = {}, headers = {}) => send('POST', path, json, headers),
    delete: (path, headers = {}) => send('DELETE', path, undefined, headers),
    logIn: (email, password = PASSWORD) => client.post('sign-in/email', { email, password }),
    register: (fields = {}) =>
      client.post('sign-up/email', {
        name: 'Ada',
        email: newEmail(),
        password: PASSWORD,
        ...fields,
      }),
    /** 200 while this browser is logged in, 401 when it is not. */
    tokenStatus: async () => (await client.get('token')).status,
    bearer: async () => ({ authorization: `Bearer ${(await client.get('token')).body.token}` }),
  };
  return client;
}

/** A browser that is logged in to a new account. */
export async function newUser(server, fields = {}) {
  const client = createClient(server);
  const { status, body } = await client.register(fields);
  if (!body.user) throw new Error(`Registration answered ${status} ${JSON.stringify(body)}`);
  return Object.assign(client, { id: body.user.id, email: body.user.email });
}

/** A second browser, logged in to the same account. */
export async function otherDevice({ server, email }, headers = {}) {
  const client = createClient(server, headers);
  expect((await client.logIn(email)).status).toBe(200);
  return client;
}

/** What an authenticator app shows for `totpURI`. */
export const currentCode = (totpURI) => URI.parse(totpURI).generate();

export async function turnOnTwoFactor(user) {
  const { body } = await user.post('two-factor/enable', { password: PASSWORD });
  const confirmed = await user.post('two-factor/verify-totp', { code: currentCode(body.totpURI) });
  expect(confirmed.status).toBe(200);
  return body;
}

/** Sends `count` requests at once, and counts the replies by status. */
export async function tally(count, request) {
  const replies = await Promise.all(Array.from({ length: count }, (_, index) => request(index)));
  const statuses = {};
  for (const { status } of replies) statuses[status] = (statuses[status] ?? 0) + 1;
  return statuses;
}

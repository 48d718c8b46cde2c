import { randomUUID } from 'node:crypto';
import { URI } from 'otpauth';
import { CONFIRM, RESET, tokenIn } from './mail';

export const PASSWORD = 'quiet heron by the mill pond';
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

let addresses = 0;

/** A browser on a network address of its own. The server must trust 127.0.0.1 as its proxy. */
export function elsewhere(
  server,
  address = `10.${++addresses >> 16}.${(addresses >> 8) & 255}.${addresses & 255}`,
) {
  return Object.assign(createClient(server, { 'x-forwarded-for': address }), { address });
}

/** With SMTP_URL: a browser that has registered, confirmed and logged in. */
export async function confirmedUser(server, smtp, email = newEmail()) {
  const client = elsewhere(server);
  await client.register({ email });
  await client.post('verify-email', { token: tokenIn(await smtp.next(email, CONFIRM)) });
  const { body } = await client.logIn(email);
  return Object.assign(client, { id: body.user.id, email });
}

export async function resetByMail(client, mailbox, email, newPassword = NEW_PASSWORD) {
  await client.post('request-password-reset', { email });
  const token = tokenIn(await mailbox.next(email, RESET));
  return client.post('reset-password', { token, newPassword });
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

/** The code after that one. Each works once, and this one saves waiting for it. */
export const nextCode = (totpURI) =>
  URI.parse(totpURI).generate({ timestamp: Date.now() + 30_000 });

export async function turnOnTwoFactor(user, password = PASSWORD) {
  const { body } = await user.post('two-factor/enable', { password });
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

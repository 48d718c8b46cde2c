import { startServer } from '../support/server';
import { createClient, newUser } from '../support/serverClient';
import { serverForAll, serverForEach } from '../support/serverDatabase';

const server = serverForAll({}, startServer);
const start = serverForEach(startServer);

test.each(['localhost', '127.0.0.1'])('a page on %s may change things', async (host) => {
  const url = `http://${host}:${server.port}`;
  expect((await createClient({ url }, { origin: url }).register()).status).toBe(200);
});

test.each([
  { origin: 'https://other.example.test' },
  { origin: 'http://localhost:1' },
  { origin: 'null' },
  { 'sec-fetch-site': 'cross-site' },
])('a request with %j may not', async (headers) => {
  const user = await newUser(server);
  for (const path of ['sign-out', 'sign-in/email']) {
    expect(await user.post(path, {}, headers)).toMatchObject({
      status: 403,
      code: 'INVALID_ORIGIN',
    });
  }
  expect((await user.post('/%61pi/auth/sign-out', {}, headers)).status).toBeGreaterThanOrEqual(403);
  expect(await user.tokenStatus()).toBe(200);
});

test.each([
  [400, 'application/json', '{"password":"hunter2'],
  [400, 'application/json', '[]'],
  [413, 'application/json', JSON.stringify({ password: 'x'.repeat(40_000) })],
  [415, 'text/plain', '{}'],
  [415, 'application/x-www-form-urlencoded', 'email=a'],
])('a bad body gets %i, with a code and a message (%#)', async (status, type, body) => {
  const request = { method: 'POST', headers: { 'content-type': type }, body };
  const response = await fetch(`${server.url}/api/auth/sign-in/email`, request);
  expect(response.status).toBe(status);
  expect(await response.json()).toEqual({
    code: expect.any(String),
    message: expect.stringMatching(/\.$/),
  });
  expect(server.output()).not.toContain('hunter2');
});

test('Better Auth’s other routes are not there', async () => {
  const user = await newUser(server);
  for (const path of ['ok', 'error', 'list-accounts', 'passkey/generate-register-options']) {
    expect(await user.get(path)).toMatchObject({ status: 404, code: 'NOT_FOUND' });
  }
  for (const path of [
    'sign-in/code',
    'get-access-token',
    'verify-password',
    'two-factor/get-totp-uri',
  ]) {
    expect((await user.post(path)).status).toBe(404);
  }
});

test.each(['/', '/healthz', '/api/missing', '/%E0%A4%A'])(
  '%s has the security headers',
  async (path) => {
    const { headers } = await createClient(server).get(path);
    expect(Object.fromEntries(headers)).toMatchObject({
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'same-origin',
    });
    expect(headers.has('strict-transport-security')).toBe(false);
    expect(headers.has('access-control-allow-origin')).toBe(false);
  },
);

test('an HTTPS PUBLIC_URL turns on HSTS and Secure, host-only cookies', async () => {
  const origin = 'https://app.example.test';
  const client = createClient(await start({ PUBLIC_URL: `${origin}/` }), { origin });
  const { headers, setCookies } = await client.register();
  expect(headers.get('strict-transport-security')).toMatch(/^max-age=31536000/);
  expect(setCookies).toEqual([
    expect.stringMatching(/^__Host-auth\.session_token\.\d+=.*; Path=\/;.* Secure/),
  ]);
  expect(await client.tokenStatus()).toBe(200);
});

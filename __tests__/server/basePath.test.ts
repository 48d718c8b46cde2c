import { startServer } from '../support/server';
import { serverForAll } from '../support/serverDatabase';

const server = serverForAll({ PUBLIC_URL: 'https://example.test/my.shop/' }, startServer);
const ask = (path, options) => fetch(server.url + path, { redirect: 'manual', ...options });

test.each([
  ['/my.shop', 200, 'html'],
  ['/my.shop?a=1', 200, 'html'],
  ['/my.shop/%E0%A4%A', 200, 'html'],
  ['/my.shop/healthz', 200, 'json'],
  ['/my.shop/api/auth/jwks', 200, 'json'],
  ['/my.shop/favicon.svg', 200, 'svg'],
  ['/my.shop/robots.txt', 200, 'plain'],
  ['/my.shop/favicon.ico', 404, 'json'],
])('%s answers %i', async (path, status, type) => {
  const response = await ask(path);
  expect(response.status).toBe(status);
  expect(response.headers.get('content-type')).toContain(type);
});

test.each(['/', '/login', '/my.shopping', '/my.shop/../healthz', '/api/auth/jwks'])(
  '%s is outside, and says where the app is',
  async (path) => {
    const response = await ask(path);
    expect(response.status).toBe(404);
    expect((await response.json()).message).toContain('https://example.test/my.shop');
  },
);

test('a redirect stays under the path', async () => {
  const { headers } = await ask('/my.shop/login?next=%2Fa', { method: 'POST' });
  expect(headers.get('location')).toBe('/my.shop/login?next=%2Fa');
});

test('the origin may write, and gets a cookie that no subdomain can replace', async () => {
  const { status, headers } = await ask('/my.shop/api/auth/sign-up/email', {
    method: 'POST',
    headers: { origin: 'https://example.test', 'content-type': 'application/json' },
    body: JSON.stringify({
      name: 'A',
      email: 'a@example.test',
      password: 'quiet heron by the mill',
    }),
  });
  expect(status).toBe(200);
  expect(headers.get('set-cookie')).toMatch(/^__Host-auth-[\w-]+\.session_token.*; Path=\/;/);
});

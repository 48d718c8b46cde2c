import { createLocalJWKSet, jwtVerify } from 'jose';
import { loadBackend } from '../../src/backends/load';
import { describeConformance } from '../backends/support/conformance';
import { serveRoutes, type Reply } from '../backends/support/fakeApi';
import { fakeBrowser, signal } from '../backends/support/fakeBrowser';
import { startServer } from '../support/server';

/** An API of the user's own, which trusts the bundled server's keys. */
async function startApi(authUrl) {
  const keys = createLocalJWKSet(await (await fetch(`${authUrl}/api/auth/jwks`)).json());
  return serveRoutes({
    'GET /': ({ headers }) =>
      jwtVerify(headers.authorization.replace('Bearer ', ''), keys).then(
        (): Reply => [200, {}],
        (): Reply => [401, {}],
      ),
  });
}

describeConformance('bundled', async () => {
  const server = await startServer({ RATE_LIMIT: 'off' });
  const api = await startApi(server.url);
  const create = () => loadBackend({ backend: 'bundled', idleTimeout: 0 });
  const user = { username: 'ada@example.test', password: 'a long walk by the canal' };
  fakeBrowser(server.url);
  await (await create()).register({ ...user, name: 'Ada' }, signal);
  return {
    create,
    user,
    origin: server.url,
    privateUrl: api.url,
    revokes: true,
    stop: () => Promise.all([server.stop(), api.stop()]),
  };
});

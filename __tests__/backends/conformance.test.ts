import { loadBackend } from '../../src/backends/load';
import { BACKEND_NAMES } from '../../src/settings';
import { describeConformance } from './support/conformance';
import * as apis from './support/documentedApis';
import { serveRoutes } from './support/fakeApi';
import { APP_ORIGIN } from './support/fakeBrowser';
import { startProvider, visitProvider } from './support/oidcProvider';

const { EMAIL, PASSWORD } = apis;
const TTL = 300;

// Name, preset, server, login, and whether a logout reaches the server.
const PRESETS = [
  ['lexik', 'lexik', apis.lexik(TTL), 'ada', true],
  ['lexik without refresh tokens', 'lexik', apis.lexik(TTL, 'none'), 'ada', false],
  ['lexik-cookie', 'lexik-cookie', apis.lexik(TTL, 'cookie'), 'ada', true],
  ['simplejwt', 'simplejwt', apis.simplejwt(TTL), 'ada', true],
  ['fastapi', 'fastapi', apis.fastapi(TTL), 'ada', false],
  ['fastapi-template', 'fastapi-template', apis.fastapi(TTL, true), EMAIL, false],
  ['laravel', 'laravel', apis.laravel(TTL), EMAIL, true],
  ['realworld', 'realworld', apis.realworld(TTL), EMAIL, false],
] as const;

for (const [name, backend, routes, username, revokes] of PRESETS) {
  describeConformance(name, async () => {
    const { url, stop } = await serveRoutes(routes);
    return {
      create: () => loadBackend({ backend, authUrl: url, idleTimeout: 0 }),
      user: { username, password: PASSWORD },
      privateUrl: `${url}/private`,
      revokes,
      stop,
    };
  });
}

for (const [name, scope] of [['oidc'], ['oidc without refresh tokens', 'openid profile']]) {
  describeConformance(name, async () => {
    const { url, serve, stop } = await startProvider();
    await serve(APP_ORIGIN);
    const oidc = { clientId: 'app', scope };
    return {
      create: () => loadBackend({ backend: 'oidc', authUrl: url, oidc, idleTimeout: 0 }),
      user: { username: 'ada', password: PASSWORD },
      visit: visitProvider,
      privateUrl: `${url}/me`,
      revokes: true,
      stop,
    };
  });
}

test.each(BACKEND_NAMES)('%s can be created by the build, which has no settings', async (name) => {
  const { capabilities } = await loadBackend({ backend: name, idleTimeout: 0 });
  expect(capabilities.account).toBe(name === 'bundled');
});

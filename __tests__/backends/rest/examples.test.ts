import { loadBackend } from '../../../src/backends/load';
import { describeConformance } from '../support/conformance';
import { EMAIL, PASSWORD } from '../support/documentedApis';
import { djRestAuth, pocketbase, strapi, supabase } from '../support/exampleApis';
import { serveRoutes } from '../support/fakeApi';
import { failureOf, fakeBrowser, signal } from '../support/fakeBrowser';
import { exampleSettings } from '../support/manual';

// The example, its server, the login, whether a logout reaches it, and its words for a wrong password.
const EXAMPLES = [
  ['Supabase', supabase(), EMAIL, true, 'Invalid login credentials'],
  ['Strapi', strapi(true), EMAIL, true, 'Invalid identifier or password'],
  ['Strapi', strapi(false), EMAIL, false, 'Invalid identifier or password'],
  ['PocketBase', pocketbase(), EMAIL, false, 'Failed to authenticate.'],
  ['dj-rest-auth', djRestAuth(), 'ada', true, 'Unable to log in'],
] as const;

for (const [name, routes, username, revokes, words] of EXAMPLES) {
  describeConformance(`the manual’s ${name}${revokes ? '' : ', with no logout,'}`, async () => {
    const { url, stop } = await serveRoutes(routes);
    return {
      create: () => loadBackend(exampleSettings(name, { AUTH_URL: url })),
      user: { username, password: PASSWORD },
      privateUrl: `${url}/private`,
      revokes,
      stop,
    };
  });

  test(`the ${name} example passes on names and reasons`, async () => {
    const { url, stop } = await serveRoutes(routes);
    const backend = await loadBackend(exampleSettings(name, { AUTH_URL: url }));
    const logIn = (password) => backend.login({ username, password }, signal);
    fakeBrowser();
    try {
      expect((await logIn(PASSWORD)).profile.email).toBe(EMAIL);
      expect((await failureOf(logIn('wrong'))).message).toMatch(
        new RegExp(`^Check your \\w+ and password.*${words}`),
      );
    } finally {
      await stop();
    }
  });
}

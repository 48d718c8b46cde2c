import { loadBackend } from '../../../src/backends/load';
import { describeConformance } from '../../backends/support/conformance';
import { logIn, seesLoggedOut, submitLogin, useBrowser } from '../../support/browser';
import { startServer } from '../../support/server';
import { PASSWORD as password, startScript } from './servers';

const newProfile = useBrowser();
const PRESETS = [
  ['fastapi', 'ada', '/users/me/'],
  ['fastapi-template', 'ada@example.test', '/api/v1/users/me'],
];
let fastapi;

beforeAll(async () => (fastapi = await startScript('fastapi', { REFRESH: '1' })));
afterAll(() => fastapi?.stop());

describe.each(PRESETS)('%s in a browser', (AUTH_BACKEND, username) => {
  const ada = { username, password, name: 'Ada Quill' };
  let app;
  beforeAll(async () => (app = await startServer({ AUTH_BACKEND, AUTH_URL: fastapi.url })));
  afterAll(() => app?.stop());
  afterEach(() => fastapi.tell('reset'));

  test.each(['disable', 'delete'])('the login ends when they %s the user', async (action) => {
    const page = await (await newProfile(app.url)).newPage();
    await logIn(page, ada);
    await fastapi.tell(action);
    await page.reload();
    await page.getByRole('alert').getByText('expired').waitFor();

    // FastAPI still hands out a token.
    await submitLogin(page, ada);
    await page.getByText(/The server said: “(Inactive user|User not found)”/).waitFor();
    await seesLoggedOut(page);
  });
});

for (const [backend, username, me] of PRESETS) {
  // One of the two with the refresh tokens that people add.
  const paths = backend === 'fastapi' ? { refresh: '/refresh', logout: '/logout' } : undefined;
  describeConformance(`${backend} against FastAPI`, async () => ({
    create: () => loadBackend({ backend, authUrl: fastapi.url, paths, idleTimeout: 0 }),
    user: { username, password },
    privateUrl: fastapi.url + me,
    revokes: Boolean(paths),
  }));
}

import { createMemoryHistory } from 'history';
import { createApp } from '../../src/app/createApp';
import { selectUser } from '../../src/auth/selectors';
import { loginRequested } from '../../src/auth/slice';
import { createSharedLogin } from '../../src/session/tabs/sharedLogin';
import { createPlatform } from '../../src/platform/platform';
import { memoryBackend, refusal } from './memoryBackend';
import { memoryHost } from './memoryHost';

const running = [];
afterEach(() => running.splice(0).forEach((stop) => stop()));

/**
 * The real store and sagas, with no network and no pages.
 *
 * - `user`: starts logged in, as after a reload.
 * - `api`: answers authorised requests, as in `{ 'GET /api/things': (request) => body }`.
 */
export async function startApp({ path = '/', user, api = {}, settings, ...options } = {}) {
  const { backend = memoryBackend(), host = memoryHost() } = options;
  settings = { backend: 'bundled', idleTimeout: 0, ...settings };
  if (user) {
    const { id, name, username } = (backend.session = user);
    const issuer = `${settings.backend} ${settings.authUrl ?? ''}`;
    createSharedLogin(createPlatform(host), issuer).activate({ user: { id, name, username } });
  }

  const send = jest.fn(async (request, signal) => {
    const method = request.method ?? (request.json ? 'POST' : 'GET');
    const route = `${method} ${new URL(request.url).pathname}`;
    if (!api[route]) throw refusal(404, `The test has no answer for ${route}.`);
    return { status: 200, body: await api[route](request, signal) };
  });

  const history = createMemoryHistory({ initialEntries: [path] });
  const app = await createApp({ ...options, settings, backend, history, host, send });
  const stop = () => {
    app.stop();
    host.close();
  };
  running.push(stop);

  const { dispatch, getState, subscribe } = app.store;
  /** Resolves once `selector` gives something truthy. */
  const until = (selector) =>
    new Promise((resolve) => {
      const check = () => selector(getState()) && resolve(selector(getState()));
      subscribe(check);
      check();
    });

  return {
    ...app,
    ...{ backend, host, send, dispatch, until, stop },
    select: (selector, ...args) => selector(getState(), ...args),
    logIn({ username, password }) {
      dispatch(loginRequested({ username, password }));
      return until((state) => selectUser(state)?.username === username);
    },
    /** A new tab in place of this one, with the same storage and server. */
    reload() {
      stop();
      const path = history.createHref(history.location);
      return startApp({ ...options, path, api, settings, backend, host: memoryHost(host.stored) });
    },
  };
}

/** A promise that the test settles, to choose when a reply arrives. */
export function deferred() {
  const reply = {};
  reply.promise = new Promise((resolve, reject) => Object.assign(reply, { resolve, reject }));
  return reply;
}

import { call, put, select, setContext } from 'typed-redux-saga';
import { logBug } from '../backends/errors';
import { plainHost } from '../platform/browser';
import { createEmitter } from '../platform/emitter';
import { serverHost } from '../platform/serverHost';
import type { Auth, AuthOptions } from './auth';
import { contextOf } from './context';
import { createRunner, type Run } from './effects/runner';
import { createEngine } from './engine';
import { watchEndings } from './flows/logout';
import { watchPasswords } from './flows/password';
import { startUp } from './opening/startUp';
import { getAccess, withdrawAccess } from './requests/access';
import { authorizedFetch } from './requests/authorizedFetch';
import { createRootSaga, engineSagas } from './rootSaga';
import { authReducer, type AuthState } from './state/reducer';
import { resetOnLogout } from './state/resetOnLogout';
import { noLoginFound } from './state/slice';

/** The engine with plain login and logout sagas. Nothing happens until `saga` runs. */
export function createAuth(options: AuthOptions): Auth {
  const { backend, key = 'auth', idleTimeout = 0 } = options;
  // Faults of wiring show at the first run, so a production build leaves these checks out.
  if (process.env.NODE_ENV !== 'production' && !backend?.capabilities)
    throw new TypeError('createAuth needs a backend, such as simplejwt({ url }).');
  if (!(idleTimeout >= 0)) throw new TypeError('idleTimeout must be a number of seconds.');

  const runner = createRunner();
  const logouts = createEmitter();
  const sliceOf = (state: object) => (state as Record<string, unknown>)[key] as AuthState;
  /** A server cannot know who is logged in, so its pages render `checking`, as the browser first does. */
  const isServer = () => !options.host && typeof document === 'undefined';

  function* saga() {
    if (process.env.NODE_ENV !== 'production' && !(yield* select(sliceOf))?.status) {
      throw new Error(
        `auth.reducer is not at state.${key}. Mount it there, or give createAuth its key.`,
      );
    }
    const { browserHost = plainHost } = backend;
    const host = options.host ?? (isServer() ? serverHost() : browserHost());
    const issuer = backend.issuer ?? backend.apiUrl ?? '';
    yield* setContext(contextOf(createEngine({ ...options, host }, issuer)));

    const sagas = [watchPasswords, watchEndings, runner.serve];
    const { rootSaga } = createRootSaga([
      { sagas, userSagas: () => withdrawAccess(logouts.emit) },
      { sagas: engineSagas.filter((each) => each !== startUp || !isServer()) },
      backend,
      options,
    ]);
    yield* call(rootSaga);
  }

  const run: Run = (work, signal) =>
    runner.run(function* () {
      if (isServer()) yield* put(noLoginFound());
      return yield* work();
    }, signal);

  return {
    reducer: authReducer,
    saga,
    resetOnLogout: (reducer, { keep } = {}) => resetOnLogout(reducer, { keep, key }),
    fetch: (input, init) => authorizedFetch(run, input, init),
    getToken: async (signal) => (await run(getAccess, signal)).token,
    selector:
      (selector) =>
      (state, ...args) =>
        selector({ auth: sliceOf(state) }, ...args),
    onLogout: (listener) =>
      logouts.subscribe(() => {
        try {
          listener();
        } catch (error) {
          // The other listeners have caches to clear too.
          logBug('An onLogout listener', error);
        }
      }),
  };
}

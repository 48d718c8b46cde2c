import { attemptLogin } from '../../auth/sagas/attemptLogin';
import { getServices } from '../../auth/services';
import { callApi } from '../../session';
import { authUrl } from './authUrl';

/** A request that needs no login and opens none. With `json` it is a POST. */
export function* sendAsGuest(path: string, json?: object) {
  const { host, send } = yield* getServices();
  return (yield* callApi((_, signal) => send({ url: authUrl(host, path), json }, signal))).body;
}

/** A request that opens a session. Pass the grant that it returns to `acceptGrant`. */
export function* openSession(path: string, json: object) {
  const { host, send } = yield* getServices();
  return yield* attemptLogin(async (_, signal) => {
    // Already loaded. A static import would hide its chunk from the login page's preload.
    const { fetchFirstGrant } = await import('../../backends/bundled');
    await send({ url: authUrl(host, path), json }, signal);
    return fetchFirstGrant(signal);
  });
}

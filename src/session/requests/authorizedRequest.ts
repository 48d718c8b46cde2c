import { call, put, take } from 'typed-redux-saga';
import { ApiError, hasCode } from '../../backends/errors';
import type { HttpRequest } from '../../backends/http';
import { getEngine, read } from '../context';
import { callApi } from '../effects/effects';
import { selectLogin, selectLoginId } from '../state/selectors';
import { renewalFailed, retryRequested, tokenRefused } from '../state/slice';
import { resolveApiUrl } from './apiUrl';

/**
 * Sends a request as the logged-in user and returns the reply's body. If the token is refused,
 * it waits for a fresh one and tries once more. Throws an ApiError.
 */
export function* authorizedRequest(request: HttpRequest) {
  const { backend } = yield* getEngine();
  const loginId = yield* read(selectLoginId);
  const token = yield* call(usableToken, loginId);
  try {
    return yield* call(sendWithToken, request, token);
  } catch (error) {
    if (!hasCode(error, 'refused') || !backend.isTokenRefused(error)) throw error;
    yield* put(tokenRefused({ token }));
    return yield* call(sendWithToken, request, yield* call(usableToken, loginId));
  }
}

/** A token of this login and no other, even for a caller that outlives the login. */
function* usableToken(loginId: string | undefined) {
  const { clock } = yield* getEngine();
  let login = yield* read(selectLogin);
  const stale = login?.token && login.token.expiresAt <= clock.now() ? login.token : null;
  if (login && (!login.token || stale)) yield* put(retryRequested());

  while (loginId && (login = yield* read(selectLogin))?.loginId === loginId) {
    if (login?.token && login.token !== stale) return login.token.value;
    const action = yield* take('*');
    if (renewalFailed.match(action)) {
      throw new ApiError('unavailable', action.payload.message, action.payload);
    }
  }
  throw new ApiError('loginEnded', 'You are logged out. Log in and try again.');
}

function* sendWithToken(request: HttpRequest, token: string) {
  const engine = yield* getEngine();
  const url = resolveApiUrl(request.url, engine);
  const headers = { ...request.headers, authorization: engine.backend.authorization(token) };
  const reply = yield* callApi((_, signal) => engine.send({ ...request, url, headers }, signal));
  return reply.body;
}

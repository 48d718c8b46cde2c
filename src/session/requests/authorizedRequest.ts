import { call, put, select, take } from 'typed-redux-saga';
import { ApiError, hasCode } from '../../backends/errors';
import type { HttpRequest } from '../../backends/http';
import { resolveApiUrl } from '../apiUrl';
import { selectLogin, selectLoginId } from '../selectors';
import { getServices } from '../services';
import { renewalFailed, retryRequested, tokenRefused } from '../slice';
import { callApi } from './effects';

/**
 * Sends a request as the logged-in user and returns the reply's body. If the token is refused,
 * it waits for a fresh one and tries once more. Throws an ApiError.
 */
export function* authorizedRequest(request: HttpRequest) {
  const { backend } = yield* getServices();
  const loginId = yield* select(selectLoginId);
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
  const { clock } = yield* getServices();
  let login = yield* select(selectLogin);
  const stale = login?.token && login.token.expiresAt <= clock.now() ? login.token : null;
  if (login && (!login.token || stale)) yield* put(retryRequested());

  while (loginId && (login = yield* select(selectLogin))?.loginId === loginId) {
    if (login?.token && login.token !== stale) return login.token.value;
    const action = yield* take('*');
    if (renewalFailed.match(action)) {
      throw new ApiError('unavailable', action.payload.message, action.payload);
    }
  }
  throw new ApiError('loginEnded', 'You are logged out. Log in and try again.');
}

function* sendWithToken(request: HttpRequest, token: string) {
  const services = yield* getServices();
  const url = resolveApiUrl(request.url, services);
  const headers = { ...request.headers, authorization: services.backend.authorization(token) };
  const reply = yield* callApi((_, signal) => services.send({ ...request, url, headers }, signal));
  return reply.body;
}

import { replace } from 'connected-react-router';
import { call, put, take, takeLatest } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import type { Credentials, Grant } from '../../backends/types';
import { requestFinished, requestStarted } from '../../common/requests';
import { decodeUser, race, saveGrant } from '../../session';
import { loggedOut, loginAttempted, loginFailed, loginRequested, loginSucceeded } from '../slice';
import { stepAbandoned, stepRequired } from '../slice';
import * as api from './api';
import { findDestination } from './navigation';

export function* watchLogin() {
  yield* takeLatest(loginRequested.match, untilLogout(doLogin));
}

export function* doLogin({ payload }: { payload: Credentials }) {
  try {
    yield* put(requestStarted('login'));
    const reply = yield* call(api.login, payload);
    if ('step' in reply) yield* put(stepRequired(reply.step));
    else yield* acceptGrant(reply, payload.username.trim());
  } catch (error) {
    yield* put(loginFailed(toFailure(error)));
  } finally {
    yield* put(requestFinished('login'));
  }
}

/** How every way of logging in ends. Throws, with nothing changed, if the token is unusable. */
export function* acceptGrant(grant: Grant, username?: string) {
  const user = decodeUser(grant, { username });
  const login = yield* call(saveGrant, grant, user);
  yield* put(loginSucceeded(login));
  const destination = yield* call(findDestination);
  // With `push`, Back would lead to the login page, which would bounce the user forward again.
  yield* put(replace(destination));
}

const CHANGES_OF_MIND = [loggedOut.match, loginAttempted.match, stepAbandoned.match];

/** Wraps a way of logging in. The last thing asked for wins: a logout, or any other way in. */
export function untilLogout<A>(saga: (action: A) => Generator) {
  return function* (action: A) {
    yield* put(loginAttempted());
    yield* race([call(saga, action), take(CHANGES_OF_MIND)]);
  };
}

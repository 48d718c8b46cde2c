import { createAction } from '@reduxjs/toolkit';
import { call, put, select, takeEvery, takeLatest } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import type { AuthBackend } from '../../backends/types';
import { requestFinished, requestStarted } from '../../common/requests';
import { selectLocation } from '../../common/state';
import { NAMESPACE } from '../../platform/host';
import { callApi } from '../sagas/effects';
import { getServices } from '../services';
import { loginFailed, loginLapsed, type LapseReason } from '../slice';
import { savePendingLogin } from './pendingLogin';

export const CALLBACK_PATH = '/auth/callback';

/** Says only that someone has been to the provider from this browser. It outlives a logout. */
const VISITED_KEY = `${NAMESPACE}:provider-visited`;

export const providerLoginRequested = createAction('auth/providerLoginRequested');

export function* watchProviderLogin() {
  yield* takeLatest(providerLoginRequested.match, doProviderLogin);
  yield* takeEvery(loginLapsed.match, allowSilentLogin);
}

/** The first half of a login on the provider's page. `doCallback` is the second. */
export function* doProviderLogin() {
  try {
    yield* put(requestStarted('login'));
    const { url, checks } = yield* call(beginLogin);
    const { search } = yield* select(selectLocation);
    yield* call(savePendingLogin, { checks, search });
    yield* call(leaveFor, url);
  } catch (error) {
    yield* put(loginFailed(toFailure(error)));
  } finally {
    yield* put(requestFinished('login'));
  }
}

/**
 * The app can never be sure that the provider has forgotten the last user: their logout may have
 * been offline, or declined. So after the first visit, the provider must ask who is there.
 */
export function* beginLogin() {
  const { host, storage } = yield* getServices();
  // If the mark cannot be stored, its absence says nothing.
  const isFirstVisit = storage.get(VISITED_KEY) === null && storage.set(VISITED_KEY, 'yes');
  const options = { redirectUri: host.origin + CALLBACK_PATH, askAgain: !isFirstVisit };
  return yield* callApi((backend, signal) => redirectOf(backend).begin(options, signal));
}

/** A user whose login merely expired never left, so the provider may let them straight back in. */
function* allowSilentLogin({ payload: reason }: { payload: LapseReason }) {
  const { storage } = yield* getServices();
  if (reason === 'expired' && storage.get(VISITED_KEY)) storage.set(VISITED_KEY, null);
}

export function* leaveFor(url: string) {
  const { host } = yield* getServices();
  host.visit(url);
}

export function redirectOf({ redirect }: AuthBackend) {
  if (!redirect) throw new Error('This back end has no login page of its own.');
  return redirect;
}

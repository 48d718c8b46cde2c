import type { AuthBackend, RedirectChecks } from '../../backends/types';
import { NAMESPACE } from '../../platform/host';
import { getEngine } from '../context';
import { callApi } from '../effects/effects';
import type { LapseReason } from '../state/slice';
import { attemptLogin } from './attemptLogin';

export const CALLBACK_PATH = '/auth/callback';

export const NOT_STARTED_HERE = 'That login was not started in this tab, or is over. Log in again.';

/** Says only that someone has been to the provider from this browser. It outlives a logout. */
const VISITED_KEY = `${NAMESPACE}:provider-visited`;

/**
 * The app can never be sure that the provider has forgotten the last user: their logout may have
 * been offline, or declined. So after the first visit, the provider must ask who is there.
 */
export function* beginLogin(callbackPath = CALLBACK_PATH) {
  const { host, storage } = yield* getEngine();
  // If the mark cannot be stored, its absence says nothing.
  const isFirstVisit = storage.get(VISITED_KEY) === null && storage.set(VISITED_KEY, 'yes');
  const options = { redirectUri: host.origin + callbackPath, askAgain: !isFirstVisit };
  return yield* callApi((backend, signal) => redirectOf(backend).begin(options, signal));
}

export function* leaveFor(url: string) {
  const { host } = yield* getEngine();
  host.visit(url);
}

export function completeLogin(answer: string, checks: RedirectChecks) {
  return attemptLogin((backend, signal) => redirectOf(backend).complete(answer, checks, signal));
}

/** A user whose login merely expired never left, so the provider may let them straight back in. */
export function* allowSilentLogin({ payload: reason }: { payload: LapseReason }) {
  const { storage } = yield* getEngine();
  if (reason === 'expired' && storage.get(VISITED_KEY)) storage.set(VISITED_KEY, null);
}

function redirectOf({ redirect }: AuthBackend) {
  if (!redirect) throw new Error('This back end has no login page of its own.');
  return redirect;
}

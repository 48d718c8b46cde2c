import { call, takeEvery } from 'typed-redux-saga';
import { ApiError } from '../../backends/errors';
import { savePendingLogin, takePendingLogin } from '../opening/pendingLogin';
import {
  allowSilentLogin,
  beginLogin,
  CALLBACK_PATH,
  completeLogin,
  leaveFor,
  NOT_STARTED_HERE,
} from '../opening/provider';
import { loginLapsed, providerLoginRequested } from '../state/slice';
import { asAttempt, finishAttempt } from './attempt';

export interface ProviderOptions {
  /** The path of the redirect URI. The default is `/auth/callback`. */
  callbackPath?: string;
  /** Shows a path of the app in place of that one. The default suits routers that hear `popstate`. */
  navigate?: (path: string) => void;
}

function replaceAddress(path: string) {
  history.replaceState(history.state, '', path);
  dispatchEvent(new PopStateEvent('popstate', { state: history.state as unknown }));
}

/** Both halves of a login on the provider's page. Only a browser can make one. */
export function* watchProvider(options: ProviderOptions = {}) {
  if (typeof document === 'undefined') return;
  const { callbackPath = CALLBACK_PATH, navigate = replaceAddress } = options;

  function* depart({ payload: next = location.href }: { payload?: string }) {
    const { url, checks } = yield* call(beginLogin, callbackPath);
    savePendingLogin({ checks, search: `?${new URLSearchParams({ next })}` });
    yield* call(leaveFor, url);
  }

  function* comeBack() {
    const answer = location.search;
    const pending = takePendingLogin();
    // The code leaves the address bar and the history.
    history.replaceState(history.state, '', callbackPath);
    try {
      if (!pending) throw new ApiError('refused', NOT_STARTED_HERE);
      yield* finishAttempt(yield* call(completeLogin, answer, pending.checks));
    } finally {
      navigate(pathInApp(new URLSearchParams(pending?.search).get('next') ?? '/'));
    }
  }

  yield* takeEvery(providerLoginRequested.match, asAttempt(depart));
  yield* takeEvery(loginLapsed.match, allowSilentLogin);
  if (location.pathname === callbackPath) yield* call(asAttempt(comeBack));
}

/** `next` may have come from a link, so anything that leaves the app becomes `/`. */
function pathInApp(next: string) {
  try {
    const { origin, pathname, search, hash } = new URL(next, location.origin);
    if (origin === location.origin && !pathname.startsWith('//')) return pathname + search + hash;
  } catch {
    // It is no address at all.
  }
  return '/';
}

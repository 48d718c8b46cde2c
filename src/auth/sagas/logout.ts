import { push, replace } from 'connected-react-router';
import { matchPath } from 'react-router';
import { call, put, select, takeEvery } from 'typed-redux-saga';
import { selectPathname } from '../../common/state';
import { getServices } from '../services';
import { loggedOut, loginLapsed, logoutRequested, type LapseReason } from '../slice';
import { showLoginPage } from './navigation';
import { purgeStorage } from './purge';
import { revokeLogin, type EndedLogin } from './revocation';

export function* watchLogout() {
  yield* takeEvery(logoutRequested.match, doLogout);
  yield* takeEvery(loginLapsed.match, doLapse);
}

/** Nothing waits for the network until the last step, so this works offline. */
export function* doLogout() {
  const ended = yield* call(endSharedLogin);
  yield* put(loggedOut());
  yield* call(purgeStorage);
  const pathname = yield* select(selectPathname);
  // If /logout stayed in the history, Back would log the next user out.
  const leaveNoEntry = pathname === '/' || matchPath('/logout', pathname);
  yield* put(leaveNoEntry ? replace('/') : push('/'));
  yield* call(revokeLogin, ended);
}

/** A logout that the user did not ask for: it says why, and remembers where they were. */
export function* doLapse({ payload: reason }: { payload: LapseReason }) {
  const ended = yield* call(endSharedLogin, reason);
  yield* put(loggedOut(reason));
  yield* call(purgeStorage);
  yield* call(showLoginPage);
  yield* call(revokeLogin, ended);
}

/** Ends the login for every tab. Returns what is needed to end it on the server. */
export function* endSharedLogin(reason?: LapseReason) {
  const { backend, sharedLogin, news } = yield* getServices();
  const login = sharedLogin.active();
  if (login && reason) news.lapse.post({ loginId: login.id, reason });

  if (reason === 'expired') {
    // It is the server that has told us, so there is nothing to revoke.
    sharedLogin.clear();
    return {};
  }
  // Written even if it goes again at once: it also calls off a login that another tab has begun.
  const marker = sharedLogin.mark('revoking');
  const ended: EndedLogin =
    backend.capabilities.credential === 'cookie' ? { marker } : { credential: login?.credential };
  if (!ended.marker) sharedLogin.clear();
  return ended;
}

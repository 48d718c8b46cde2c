import { call, put, takeEvery } from 'typed-redux-saga';
import { endSharedLogin } from '../ending/endSharedLogin';
import { purgeStorage } from '../ending/purge';
import { revokeLogin } from '../ending/revocation';
import { loggedOut, loginLapsed, logoutRequested, type LapseReason } from '../state/slice';

export function* watchEndings() {
  yield* takeEvery(logoutRequested.match, () => endLogin());
  yield* takeEvery(loginLapsed.match, ({ payload }) => endLogin(payload));
}

/** Nothing waits for the network until the last step, so this works offline. */
function* endLogin(reason?: LapseReason) {
  const ended = yield* call(endSharedLogin, reason);
  yield* put(loggedOut(reason));
  yield* call(purgeStorage);
  yield* call(revokeLogin, ended);
}

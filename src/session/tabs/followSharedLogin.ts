import { call, put, select, spawn } from 'typed-redux-saga';
import { selectLoginId } from '../selectors';
import { getServices } from '../services';
import type { Status } from '../shared/records';
import { loggedOut, loginAdopted } from '../slice';
import { forEachEvent, sleep } from './effects';
import { sweepLateWrites } from './purge';
import { restoreLogin } from './restore';
import { revokeLogin } from './revocation';

/** Leaves the first attempt to the tab that stored the marker. */
const HEAD_START = 250;

export function* watchSharedLogin() {
  const { sharedLogin } = yield* getServices();
  yield* forEachEvent(sharedLogin.onChange, followSharedLogin);
}

/** Brings this tab's store into line with the shared login. Safe to run at any time. */
export function* followSharedLogin() {
  const { sharedLogin } = yield* getServices();
  const marker = sharedLogin.marker();
  if (marker) yield* spawn(helpToRevoke, marker);

  const shared = sharedLogin.active();
  if (shared?.id === (yield* select(selectLoginId))) return;
  if (shared) {
    yield* put(loginAdopted({ loginId: shared.id, user: shared.user, token: null }));
  } else {
    yield* spawn(sweepLateWrites);
    // Perhaps storage was only wiped, and the cookie is still good.
    yield* spawn(restoreLogin);
    yield* put(loggedOut());
  }
}

function* helpToRevoke(marker: Status) {
  yield* call(sleep, HEAD_START);
  yield* call(revokeLogin, { marker });
}

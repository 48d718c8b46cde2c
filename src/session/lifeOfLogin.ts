import { all, call, select, take } from 'typed-redux-saga';
import type { Saga } from '../../common/feature';
import { selectLoginId } from '../selectors';
import { watchIdle } from './idle';
import { keepAlive } from './keepAlive';
import { race } from './race';
import { keepTokenFresh, watchConnection } from './renewal';

/** Runs one `lifeOfLogin` for each login, and cancels it the moment that login is over. */
export function* watchLogins(userSagas: Saga) {
  while (true) {
    const loginId = yield* select(selectLoginId);
    if (loginId)
      yield* race([call(untilLoginIsNot, loginId), call(lifeOfLogin, loginId, userSagas)]);
    else yield* call(untilLoginIsNot, undefined);
  }
}

/** Everything done for a user is a child of this saga, so no late reply can outlive them. */
function* lifeOfLogin(loginId: string, userSagas: Saga) {
  yield* all([
    call(keepAlive, keepTokenFresh),
    call(keepAlive, watchConnection),
    call(keepAlive, () => watchIdle(loginId)),
    call(userSagas),
  ]);
}

function* untilLoginIsNot(loginId: string | undefined) {
  while ((yield* select(selectLoginId)) === loginId) yield* take('*');
}

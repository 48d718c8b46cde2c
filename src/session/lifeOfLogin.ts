import { all, call, take } from 'typed-redux-saga';
import { read } from './context';
import { race } from './effects/race';
import { restartOnCrash, type Saga } from './effects/restartOnCrash';
import { watchIdle } from './ending/idle';
import { renewWhenDue, watchConnection } from './renewal/renewWhenDue';
import { selectLoginId } from './state/selectors';

/** Runs one `lifeOfLogin` for each login, and cancels it the moment that login is over. */
export function* forEachLogin(userSagas: Saga) {
  while (true) {
    const loginId = yield* read(selectLoginId);
    if (loginId)
      yield* race([call(untilLoginIsNot, loginId), call(lifeOfLogin, loginId, userSagas)]);
    else yield* call(untilLoginIsNot, undefined);
  }
}

/** Everything done for a user is a child of this saga, so no late reply can outlive them. */
function* lifeOfLogin(loginId: string, userSagas: Saga) {
  yield* all([
    call(restartOnCrash, renewWhenDue),
    call(restartOnCrash, watchConnection),
    call(restartOnCrash, () => watchIdle(loginId)),
    call(userSagas),
  ]);
}

export function* untilLoginIsNot(loginId: string | undefined) {
  while ((yield* read(selectLoginId)) === loginId) yield* take('*');
  return true;
}

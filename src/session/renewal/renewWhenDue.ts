import { isAnyOf } from '@reduxjs/toolkit';
import { call, put, select, take } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import { selectLogin, selectOutage } from '../selectors';
import { reconnected, renewalFailed, retryRequested, tokenRefused, tokenRenewed } from '../slice';
import type { LoggedIn } from '../slice';
import { backOff } from './backOff';
import { hostEvent, sleepUntil } from './effects';
import { race } from './race';
import { refresh } from './refresh';
import { withLock } from './withLock';

/** Either may be news from another tab, which has then made the attempt for all of them. */
const isRenewalOutcome = isAnyOf(tokenRenewed, renewalFailed);

/** The only saga that starts a refresh, so any number of requests cause just one. */
export function* keepTokenFresh() {
  for (let login; (login = yield* select(selectLogin));) {
    const [changed] = yield* race([
      take([isRenewalOutcome, tokenRefused.match]),
      call(untilRenewalIsDue, login),
    ]);
    if (changed) continue;
    try {
      const { loginId } = login;
      yield* withLock(() => refresh(loginId), { unless: isRenewalOutcome });
    } catch (error) {
      yield* put(renewalFailed(toFailure(error)));
    }
  }
}

export function* watchConnection() {
  while (true) {
    const outage = yield* select(selectOutage);
    const [online] = yield* race([hostEvent('online'), take(isRenewalOutcome)]);
    if (online || (outage && !(yield* select(selectOutage)))) yield* put(reconnected());
  }
}

function* untilRenewalIsDue({ token, outage }: LoggedIn) {
  if (outage) yield* call(backOff, outage.attempts, outage.failure);
  else if (token) yield* race([call(sleepUntil, token.renewAt), take(retryRequested.match)]);
}

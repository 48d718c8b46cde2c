import { isAnyOf } from '@reduxjs/toolkit';
import { call, put, take } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import { read } from '../context';
import { backOff } from '../effects/backOff';
import { hostEvent, sleepUntil } from '../effects/effects';
import { race } from '../effects/race';
import { selectLogin, selectOutage } from '../state/selectors';
import {
  reconnected,
  renewalFailed,
  retryRequested,
  tokenRefused,
  tokenRenewed,
} from '../state/slice';
import type { LoggedIn } from '../state/slice';
import { withLock } from '../tabs/withLock';
import { renewOnce } from './renewOnce';

/** Either may be news from another tab, which has then made the attempt for all of them. */
const isRenewalOutcome = isAnyOf(tokenRenewed, renewalFailed);

/** The only saga that starts a renewal, so any number of requests cause just one. */
export function* renewWhenDue() {
  for (let login; (login = yield* read(selectLogin));) {
    const [changed] = yield* race([
      take([isRenewalOutcome, tokenRefused.match]),
      call(untilRenewalIsDue, login),
    ]);
    if (changed) continue;
    try {
      const { loginId } = login;
      yield* withLock(() => renewOnce(loginId), { unless: isRenewalOutcome });
    } catch (error) {
      yield* put(renewalFailed(toFailure(error)));
    }
  }
}

export function* watchConnection() {
  while (true) {
    const outage = yield* read(selectOutage);
    const [online] = yield* race([hostEvent('online'), take(isRenewalOutcome)]);
    if (online || (outage && !(yield* read(selectOutage)))) yield* put(reconnected());
  }
}

function* untilRenewalIsDue({ token, outage }: LoggedIn) {
  if (outage) yield* call(backOff, outage.attempts, outage.failure);
  else if (token) yield* race([call(sleepUntil, token.renewAt), take(retryRequested.match)]);
}

import type { Action } from '@reduxjs/toolkit';
import { call, put, take } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import { LAG, LEASE_CLAIM, LEASE_POLL } from '../../platform/waits';
import { getEngine, read } from '../context';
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
const isRenewalOutcome = (action: Action) =>
  tokenRenewed.match(action) || renewalFailed.match(action);

/** The only saga that starts a renewal, so any number of requests cause just one. */
export function* renewWhenDue() {
  const { backend, host } = yield* getEngine();
  // The browser sends the latest cookie, but this tab's copy of a stored credential may be spent.
  const isWary = backend.capabilities.credential !== 'cookie';
  const timeToLock = host.locks ? (isWary ? LAG : 0) : LEASE_POLL + LEASE_CLAIM;
  for (let login; (login = yield* read(selectLogin));) {
    const [changed] = yield* race([
      take([isRenewalOutcome, tokenRefused.match]),
      call(untilRenewalIsDue, login, timeToLock),
    ]);
    if (changed) continue;
    try {
      const { loginId } = login;
      yield* withLock(() => renewOnce(loginId), { unless: isRenewalOutcome, isWary });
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

function* untilRenewalIsDue({ token, outage }: LoggedIn, lead: number) {
  if (outage) yield* call(backOff, outage.attempts, outage.failure);
  else if (token) yield* race([call(sleepUntil, token.renewAt - lead), take(retryRequested.match)]);
}

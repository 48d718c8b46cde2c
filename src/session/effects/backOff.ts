import type { SagaIterator } from 'redux-saga';
import { call, take } from 'typed-redux-saga';
import { toFailure, type Failure } from '../../backends/errors';
import { FIRST_BACK_OFF, LONGEST_BACK_OFF, LONGEST_RETRY_AFTER } from '../../platform/waits';
import { getEngine } from '../context';
import { retryRequested } from '../state/slice';
import { hostEvent, sleep } from './effects';
import { race } from './race';

/** Waits before the next attempt. Only the user can cut short a wait that the server asked for. */
export function* backOff(attempts: number, { retryAfter }: Failure) {
  const { host } = yield* getEngine();
  const growing = Math.min(FIRST_BACK_OFF * 2 ** (attempts - 1), LONGEST_BACK_OFF);
  const asked = Math.min((retryAfter ?? 0) * 1000, LONGEST_RETRY_AFTER);
  // Jitter, so that clients do not all come back at the same moment.
  const wait = Math.max(asked, growing / 2) + (host.random() * growing) / 2;

  const events = retryAfter ? [] : (['online', 'shown'] as const);
  yield* race([
    call(sleep, wait),
    take(retryRequested.match),
    ...events.map((event) => call(hostEvent, event)),
  ]);
}

/** Runs `attempt` until it does not throw. */
export function* keepTrying<T>(attempt: () => SagaIterator<T>) {
  for (let attempts = 1; ; attempts++) {
    try {
      return yield* attempt();
    } catch (error) {
      yield* call(backOff, attempts, toFailure(error));
    }
  }
}

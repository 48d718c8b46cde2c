import { call } from 'typed-redux-saga';
import { logBug } from '../../backends/errors';
import { CRASH_PAUSE } from '../../platform/waits';
import { sleep } from './effects';

export type Saga = () => Generator;

const RESTARTS_BEFORE_PAUSE = 5;

/** Restarts a saga that throws, so that its error stops neither it nor any other saga. */
export function* restartOnCrash(saga: Saga) {
  for (let crashes = 1; ; crashes++) {
    try {
      yield* call(saga);
      return;
    } catch (error) {
      logBug(`Saga ${saga.name}`, error);
      if (crashes % RESTARTS_BEFORE_PAUSE === 0) yield* call(sleep, CRASH_PAUSE);
    }
  }
}

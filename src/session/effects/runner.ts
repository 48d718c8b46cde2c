import { fork } from 'typed-redux-saga';
import { createEmitter } from '../../platform/emitter';
import { REQUEST_TIMEOUT } from '../../platform/waits';
import { forEachEvent } from './effects';
import type { Saga } from './restartOnCrash';
import { toPromise } from './toPromise';

export type Run = ReturnType<typeof createRunner>['run'];

/** `run` hands a saga to the latest `serve` that is running, and so into its store and context. */
export function createRunner() {
  const servers = new Set<(saga: Saga) => void>();
  const started = createEmitter();

  function* serve() {
    const { subscribe, emit } = createEmitter<Saga>();
    try {
      servers.add(emit);
      started.emit();
      yield* forEachEvent(subscribe, (saga) => fork(saga));
    } finally {
      servers.delete(emit);
    }
  }

  /** Many apps start their sagas only once stored state is back, and ask for data before that. */
  function untilStarted() {
    return new Promise<void>((resolve) => {
      const stop = started.subscribe(finish);
      const timer = setTimeout(finish, REQUEST_TIMEOUT);
      function finish() {
        stop();
        clearTimeout(timer);
        resolve();
      }
    });
  }

  async function run<T>(saga: () => Generator<unknown, T>, signal?: AbortSignal | null) {
    if (servers.size === 0) await untilStarted();
    const start = [...servers].pop();
    if (!start)
      throw new Error('The auth saga is not running. Call sagaMiddleware.run(auth.saga).');
    return toPromise(start, saga, signal);
  }
  return { serve, run };
}

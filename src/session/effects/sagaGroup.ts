import { fork } from 'typed-redux-saga';
import { createEmitter } from '../../platform/emitter';
import { forEachEvent } from './effects';
import { restartOnCrash, type Saga } from './restartOnCrash';

/** Sagas that run and are cancelled together. Code that loads later can add to a running group. */
export function createSagaGroup() {
  const sagas = new Set<Saga>();
  const added = createEmitter<Saga>();

  function add(saga: Saga) {
    if (sagas.has(saga)) return;
    sagas.add(saga);
    added.emit(saga);
  }

  function* run() {
    for (const saga of sagas) yield* fork(restartOnCrash, saga);
    yield* forEachEvent(added.subscribe, (saga) => fork(restartOnCrash, saga));
  }
  return { add, run };
}

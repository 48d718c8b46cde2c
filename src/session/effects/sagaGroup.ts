import { call, fork } from 'typed-redux-saga';
import { forEachEvent } from '../auth/sagas/effects';
import { keepAlive } from '../auth/sagas/keepAlive';
import { watchLogins } from '../auth/sagas/lifeOfLogin';
import type { Saga, Sagas } from '../common/feature';
import { createEmitter } from '../platform/emitter';

export function createRootSaga(features: Sagas[]) {
  const forPage = createSagaGroup();
  const forUser = createSagaGroup();

  function addSagas({ sagas = [], userSagas = [] }: Sagas) {
    [sagas].flat().forEach(forPage.add);
    [userSagas].flat().forEach(forUser.add);
  }
  features.forEach(addSagas);

  function* rootSaga() {
    yield* fork(keepAlive, () => watchLogins(forUser.run));
    yield* call(forPage.run);
  }
  return { rootSaga, addSagas };
}

/** Sagas that run and are cancelled together. Code that loads later can add to a running group. */
function createSagaGroup() {
  const sagas = new Set<Saga>();
  const added = createEmitter<Saga>();

  function add(saga: Saga) {
    if (sagas.has(saga)) return;
    sagas.add(saga);
    added.emit(saga);
  }

  function* run() {
    for (const saga of sagas) yield* fork(keepAlive, saga);
    yield* forEachEvent(added.subscribe, (saga) => fork(keepAlive, saga));
  }
  return { add, run };
}

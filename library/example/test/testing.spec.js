// Runs under Jest and Vitest alike.
import { configureStore } from '@reduxjs/toolkit';
import createSagaMiddleware from 'redux-saga';
import { call, put } from 'redux-saga/effects';
import { createAuth, loginRequested, selectUser } from 'saga-auth-core';
import {
  ADA,
  assertChainsEnded,
  memoryBackend,
  memoryHost,
  stepThrough,
} from 'saga-auth-core/testing';

const { afterEach, expect, test } = globalThis.test ? globalThis : await import('vitest');

afterEach(assertChainsEnded);

test('logs in with no server', async () => {
  const auth = createAuth({ backend: memoryBackend(), host: memoryHost() });
  const sagaMiddleware = createSagaMiddleware();
  const store = configureStore({
    reducer: { auth: auth.reducer },
    middleware: (defaults) => defaults().concat(sagaMiddleware),
  });
  const task = sagaMiddleware.run(auth.saga);

  store.dispatch(loginRequested(ADA));
  await auth.getToken();
  expect(selectUser(store.getState()).name).toBe('Ada');
  task.cancel();
});

test('steps through a saga', () => {
  function* saga() {
    yield put({ type: 'got', payload: yield call(Math.abs, -2), error: undefined });
  }
  const answered = () => stepThrough(saga()).yields(call(Math.abs, -2)).returns(2);

  answered()
    .yields(put({ type: 'got', payload: expect.any(Number) }))
    .isDone();
  expect(() => answered().yields(put({ type: 'got', payload: 3 }))).toThrow('Step 2');
  answered();
  expect(assertChainsEnded).toThrow('stops short');
});

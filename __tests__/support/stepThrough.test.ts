import { call, put } from 'redux-saga/effects';
import { stepThrough } from './stepThrough';

const double = (n) => n * 2;

function* saga() {
  try {
    return yield call(double, 2);
  } finally {
    yield put({ type: 'finished' });
  }
}

test('a mismatch names the step and shows both effects as source code', () => {
  const steps = stepThrough(saga()).yields(call(double, 2));
  expect(() => steps.yields(call(double, 3))).toThrow(
    "Step 2 of the saga differs.\n\nExpected: call(double, 3)\n  Actual: put({ type: 'finished' })",
  );
});

test('a saga that goes on is not done', () => {
  expect(() => stepThrough(saga()).isDone()).toThrow(/Expected: the end of the saga/);
});

test('values, errors and cancellation reach the saga', () => {
  const started = () => stepThrough(saga()).yields(call(double, 2));
  const finished = put({ type: 'finished' });
  expect(started().returns(4).yields(finished).isDone()).toBe(4);
  expect(started().isCancelled().yields(finished).isDone()).toBeUndefined();
  expect(() => started().throws(new Error('No')).yields(finished).isDone()).toThrow('No');
});

import { all, call, put, race, take } from 'redux-saga/effects';
import * as typed from 'typed-redux-saga';
import { assertChainsEnded } from '../../src/session/testing';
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

test('a saga that throws is a step of its own', () => {
  const error = new Error('No');
  const failing = () =>
    stepThrough(saga())
      .yields(call(double, 2))
      .throws(error)
      .yields(put({ type: 'finished' }));
  for (const expected of [undefined, error, 'No', /^N/])
    expect(failing().fails(expected)).toBe(error);
  expect(() => failing().fails('Yes')).toThrow(/Actual: throw Error: No/);
  expect(() => stepThrough(saga()).fails()).toThrow(
    'Expected: an error\n  Actual: call(double, 2)',
  );
});

test('a chain that stops short is reported, unless it says that the saga goes on', () => {
  stepThrough(saga()).yields(call(double, 2)).throws(new Error('No'));
  expect(assertChainsEnded).toThrow(/stops short/);
  stepThrough(saga()).yields(call(double, 2)).goesOn();
  expect(assertChainsEnded).not.toThrow();
  const ended = stepThrough(saga())
    .yields(call(double, 2))
    .yields(put({ type: 'finished' }));
  expect(ended.goesOn).toThrow(/Actual: the end of the saga/);
});

test('a chain that ends on an effect passes only if that was the last', () => {
  const started = () => stepThrough(saga()).yields(call(double, 2));
  const finished = put({ type: 'finished' });
  started().yields(finished);
  expect(assertChainsEnded).not.toThrow();
  const short = [
    started,
    () => stepThrough(saga()),
    () => started().throws(new Error('No')).yields(finished),
  ];
  for (const chain of short) {
    chain();
    expect(assertChainsEnded).toThrow(/stops short/);
  }
});

test('typed all and race are compared, and shown, by what they hold', () => {
  function* racing() {
    yield* typed.race({ both: typed.all([typed.call(double, 2)]), stop: typed.take('stop') });
  }
  const holding = (parts) => race({ both: all(parts), stop: take('stop') });
  stepThrough(racing())
    .yields(holding([call(double, 2)]))
    .isDone();
  stepThrough(racing())
    .yields(holding(expect.any(Array)))
    .isDone();
  expect(() => stepThrough(racing()).yields(holding([call(double, 3)]))).toThrow(
    "Actual: race({ both: all([call(double, 2)]), stop: take('stop') })",
  );
});

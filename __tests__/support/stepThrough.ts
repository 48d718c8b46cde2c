import { inspect } from 'node:util';

/**
 * Steps through a saga. Each step says what the saga must yield, and may say what it gets back:
 *
 *     stepThrough(doLogin(action))
 *       .yields(call(api.login, credentials)).throws(new Error('No'))
 *       .yields(put(loginFailed(…)))
 *       .isDone();
 *
 * Write the effects with `redux-saga/effects`.
 */
export function stepThrough(saga) {
  let step = 0;
  let advance = () => saga.next();

  function check(expected, caller) {
    const { done, value } = advance();
    step += 1;
    advance = () => saga.next();
    const actual = done ? DONE : value;
    try {
      expect(actual).toEqual(expected);
    } catch {
      const error = new Error(
        `Step ${step} of the saga differs.\n\nExpected: ${show(expected)}\n  Actual: ${show(actual)}`,
      );
      Error.captureStackTrace(error, caller);
      throw error;
    }
    return value;
  }

  function resumeWith(resume) {
    advance = resume;
    return steps;
  }

  const steps = {
    yields(effect) {
      check(effect, steps.yields);
      return steps;
    },
    returns: (value) => resumeWith(() => saga.next(value)),
    throws: (error) => resumeWith(() => saga.throw(error)),
    /** As redux-saga cancels a task: only `finally` blocks still run. */
    isCancelled: () => resumeWith(() => saga.return()),
    /** Returns the saga's result. */
    isDone: () => check(DONE, steps.isDone),
  };
  return steps;
}

const DONE = Symbol('done');
const data = (value) => inspect(value, { depth: 6, breakLength: 100 });

/** An effect, written the way it is in source code. */
function show(effect) {
  if (effect === DONE) return 'the end of the saga';
  if (!effect?.['@@redux-saga/IO']) return data(effect);
  const { action, fn, selector, args = [], detached } = effect.payload;
  const name = detached ? 'spawn' : effect.type.toLowerCase();
  const callee = fn ?? selector;
  if (callee) return `${name}(${[callee.name || 'anonymous', ...args.map(data)].join(', ')})`;
  return `${name}(${data(action ?? effect.payload)})`;
}

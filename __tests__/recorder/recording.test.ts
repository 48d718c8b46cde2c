import { createAction, createSlice } from '@reduxjs/toolkit';
import { END } from 'redux-saga';
import * as plain from 'redux-saga/effects';
import { all, call, cancel, fork, put, race, select, take } from 'typed-redux-saga';
import { ApiError } from '../../src/backends/errors';
import { MOST_RUNS, MOST_STEPS } from '../../src/recorder/record/monitor';
import { record } from './support';

const bought = createAction('shop/bought');
const never = () => new Promise(() => {});
const price = (item) => ({ item, cents: 250, since: new Date(0), tags: new Set(['fresh']) });
const selectCart = (state) => state.cart;

function* buy(item) {
  try {
    yield* select(selectCart);
    const quote = yield* call(price, item);
    yield* put(bought(quote));
    return quote.cents;
  } finally {
    yield* put({ type: 'shop/closed' });
  }
}

test('a run becomes one step a line, which passes, and fails once the saga changes', async () => {
  const { replay } = await record({ bought, buy, price, selectCart }, buy, {
    args: ['it’s "tea"'],
  });
  expect(replay().split('\n').slice(2)).toEqual([
    'import { call, put, select } from "redux-saga/effects";',
    'import { bought, buy, price, selectCart } from "../../src/shop/sagas";',
    '',
    'test("buy: runs to its end", () => {',
    `const priceResult = { item: 'it’s "tea"', cents: 250, since: new Date(0), tags: new Set(['fresh']) };`,
    `const saga = buy('it’s "tea"');`,
    '',
    'expect(saga.next().value).toEqual(select(selectCart));',
    `expect(saga.next([]).value).toEqual(call(price, 'it’s "tea"'));`,
    'expect(saga.next(priceResult).value).toEqual(put(bought(priceResult)));',
    "expect(saga.next().value).toEqual(put({ type: 'shop/closed' }));",
    'expect(saga.next()).toEqual({ value: 250, done: true });',
    '});',
  ]);

  function* longer(item) {
    const cents = yield* buy(item);
    yield* put(bought());
    return cents;
  }
  function* dearer(item) {
    return (yield* buy(item)) + 1;
  }
  for (const changed of [longer, dearer]) expect(() => replay({ buy: changed })).toThrow('toEqual');
});

class SoldOut extends Error {
  item = 'tea';
}

test.each([
  [
    new ApiError('refused', 'No.', { status: 401 }),
    "new ApiError('refused', 'No.', { status: 401 })",
  ],
  [new TypeError('Failed to fetch'), "new TypeError('Failed to fetch')"],
  [new SoldOut('Gone'), "Object.create(SoldOut.prototype), { item: 'tea', message: 'Gone' }"],
])('%s becomes a throw step, of the same class', async (error, source) => {
  const fail = () => Promise.reject(error);
  function* careless() {
    try {
      yield* call(fail);
    } catch (caught) {
      yield* put(bought(caught instanceof error.constructor));
      throw caught;
    }
  }
  const { replay, runOf } = await record({ bought, careless, fail, SoldOut }, careless);
  expect(runOf().started.end.how).toBe('threw');
  expect(replay()).toContain(source);
  expect(replay()).toMatch(/saga\.throw\(.*put\(bought\(true\)\).*\n.*toThrow/);
});

test.each([
  ['a cancelled task', ({ task }) => task.cancel()],
  ['the end of the channel', ({ dispatch }) => dispatch(END)],
])('%s becomes a return step', async (_, meanwhile) => {
  function* waiting() {
    try {
      yield* take(bought.match);
    } finally {
      yield* call(price, 'last');
    }
  }
  const { replay } = await record({ bought, price, waiting }, waiting, { meanwhile });
  expect(replay()).toContain("expect(saga.return().value).toEqual(call(price, 'last'));");
});

test('typed and plain races are written with their parts, and have one winner', async () => {
  function* racing() {
    yield* race({ stuck: call(never), both: all([call(price, 'a'), select(selectCart)]) });
    yield plain.race([plain.delay(60_000), plain.call(price, 'b')]);
  }
  const { replay, runOf } = await record({ never, price, racing, selectCart }, racing);
  expect(replay()).toContain(
    "expect(toPlain(saga.next().value)).toEqual(race({ stuck: call(never), both: all([call(price, 'a'), select(selectCart)]) }));",
  );
  expect(replay()).toContain("toEqual(race([delay(60000), call(price, 'b')]))");
  const endings = runOf().children.map((step) => step.children.map(({ answer }) => answer.how));
  expect(endings).toEqual(Array(2).fill(['cancelled', 'returned']));
});

test('forks, watchers and the actions of a slice need no registration', async () => {
  const cart = createSlice({ name: 'cart', initialState: 0, reducers: { added: (n) => n + 1 } });
  function* watch() {
    yield plain.takeLatest(cart.actions.added.match, price);
    yield* cancel(yield* fork(never));
    yield* put(cart.actions.added(1));
  }
  const { replay } = await record({ cart, never, price, watch }, watch);
  expect(replay()).toContain('takeLatest(cart.actions.added.match, price)');
  expect(replay()).toContain('put(cart.actions.added(1))');
});

test('a fork that throws at once is not taken for a cancelled one', async () => {
  function* broken() {
    yield* select(selectCart);
    throw new Error('Broken');
  }
  function* parent() {
    yield* fork(broken);
  }
  const { replay, runOf } = await record({ broken, parent, selectCart }, parent);
  expect(runOf('broken').started.end.how).toBe('threw');
  expect(replay({}, 'broken')).toContain("toThrow(new Error('Broken'))");
  expect(replay()).toContain('expect(saga.return().done).toBe(true);');
});

test('a value is recorded as it was, though the saga changes it later', async () => {
  const basket = () => ['tea'];
  function* adding() {
    (yield* call(basket)).push('milk');
  }
  expect((await record({ adding, basket }, adding)).replay()).toContain("saga.next(['tea'])");
});

test('names that clash, and odd keys, still make valid code', async () => {
  const odd = JSON.parse('{"__proto__": 1, "a-b": "\\\\\\"\\n\\u2028", "true": true}');
  const read = () => ({
    class: { ...odd, pad: 'x'.repeat(30) },
    put: odd,
    Date: [odd, new Date(1)],
  });
  function* clashing() {
    const found = yield* call(read);
    yield* put(bought([found.class, found.put, found.Date]));
  }
  const { replay } = await record({ bought, clashing, read }, clashing);
  expect(replay()).toContain('const payload = [value, put2, Date2];');
});

describe('what cannot be written is refused, with the reason', () => {
  const hidden = () => 1;
  const cycle = {};
  cycle.self = cycle;
  const give = (name) =>
    ({ reply: new Response(''), cycle: { cycle }, huge: Array(3000).fill(1) })[name];

  test.each([
    [() => [plain.call(hidden)], /Step 1 holds ‹function hidden›.*Make it an export/],
    [() => [plain.call(() => 1)], /Step 1 holds ‹\(\) ?=> ?1›/],
    [() => [plain.call(price), Promise.resolve()], /Step 2 holds ‹a promise›.*Yield call/],
    [() => [plain.call(give, 'reply')], /Step 1 got back ‹_?Response›/],
    [() => [plain.call(give, 'cycle')], /Step 1 got back ‹itself›/],
    [() => [plain.call(give, 'huge')], /over 2000 parts/],
    [() => [plain.race([plain.call(price), plain.call(never)])], /before that part began/],
    [() => [plain.call(Math.random)], /‹function random›.*Call it from a function that you export/],
    [() => [plain.call(hidden), plain.call(never)], /still running/],
    [
      () => [plain.setContext({ cycle }), plain.getContext('cycle')],
      /live services.*that calls it/,
    ],
    [() => [], /yielded nothing/],
    [() => Array(MOST_STEPS + 1).fill(plain.call(price)), /over 200 steps/],
  ])('%#', async (effects, reason) => {
    function* awkward() {
      for (const effect of effects()) yield effect;
    }
    const { sourceOf } = await record({ awkward, give, never, price }, awkward);
    expect(sourceOf).toThrow(reason);
  });

  test('a saga that is not exported', async () => {
    function* unexported() {
      yield* call(price);
    }
    expect((await record({ price }, unexported)).sourceOf).toThrow('Export unexported');
  });
});

test('only the latest runs and steps are kept', async () => {
  function* one(number) {
    yield* call(price, number);
  }
  function* many() {
    for (let number = 1; number <= 250; number++) yield* call(one, number);
  }
  const { runs } = await record({ many, one, price }, many);
  expect(runs).toHaveLength(MOST_RUNS);
  expect(runs[0].started.args).toEqual([{ is: 'literal', value: 250 }]);
});

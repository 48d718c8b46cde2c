import { setCarefulTimer, watchForFreeze } from '../../src/platform/timers';
import { CATCH_UP } from '../../src/platform/waits';
import { memoryHost } from '../support/memoryHost';

/** A tab whose timers take `shortestTimer` at least. */
function openTab(shortestTimer) {
  jest.useFakeTimers();
  let frozenFor = 0;
  const base = memoryHost();
  const host = {
    ...base,
    uptime: () => performance.now() + frozenFor,
    setTimer: (callback, ms) => base.setTimer(callback, Math.max(ms, shortestTimer)),
    soon: (callback) => base.setTimer(callback, 10),
  };
  return { host, freeze: () => (frozenFor += 60_000) };
}

function startTimer(shortestTimer) {
  const { host, freeze } = openTab(shortestTimer);
  const callback = jest.fn();
  return { callback, stop: setCarefulTimer(host, callback, 100), freeze };
}

test('a timer that is on time waits no longer', () => {
  const { callback } = startTimer(0);
  jest.advanceTimersByTime(100);
  expect(callback).toHaveBeenCalledTimes(1);
});

test.each([
  ['a tab that freezes once', 0, [99]],
  ['a tab that freezes again while it catches up', 0, [99, 50]],
  ['a throttled tab that freezes once', 1000, [999]],
  ['a throttled tab that freezes while it catches up', 1000, [1049]],
])('%s gets its full time to catch up', (_, shortestTimer, awakeSpells) => {
  const { callback, freeze } = startTimer(shortestTimer);
  for (const spell of awakeSpells) {
    jest.advanceTimersByTime(spell);
    freeze();
  }
  jest.advanceTimersByTime(CATCH_UP);
  expect(callback).not.toHaveBeenCalled();
  jest.advanceTimersByTime(1);
  expect(callback).toHaveBeenCalledTimes(1);
});

test('a timer can be stopped while its tab catches up', () => {
  const { callback, stop } = startTimer(1000);
  jest.advanceTimersByTime(1020);
  stop();
  jest.runAllTimers();
  expect(callback).not.toHaveBeenCalled();
});

test('a long wait is not taken for a freeze, and a freeze within it is not forgotten', () => {
  const { host, freeze } = openTab(0);
  const [mayHaveFrozen] = watchForFreeze(host);
  jest.advanceTimersByTime(5000);
  expect(mayHaveFrozen()).toBe(false);
  freeze();
  expect(mayHaveFrozen()).toBe(true);
  jest.advanceTimersByTime(5000);
  expect(mayHaveFrozen()).toBe(true);
});

test('a throttled tab cannot rule out a freeze', () => {
  const [mayHaveFrozen] = watchForFreeze(openTab(1000).host);
  jest.advanceTimersByTime(1010);
  expect(mayHaveFrozen()).toBe(true);
});

test('a watch that is stopped leaves no timer', () => {
  const [, stop] = watchForFreeze(openTab(0).host);
  jest.advanceTimersByTime(600);
  stop();
  expect(jest.getTimerCount()).toBe(0);
});

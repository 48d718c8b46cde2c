import type { Host } from './host';
import { setTimer } from './timers';

const nothing = () => {};

/** For where there is no browser. It shares nothing, so no login can pass between two stores. */
export function serverHost(): Host {
  const stored = new Map<string, string>();
  return {
    origin: 'http://localhost',
    wallTime: () => Date.now(),
    uptime: () => performance.now(),
    random: () => Math.random(),
    setTimer,
    soon: (callback) => setTimer(callback, 10),
    on: () => nothing,
    visit: nothing,
    cookie: { get: () => null, set: nothing },
    storage: () => ({
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, value) => stored.set(key, value),
      removeItem: (key) => stored.delete(key),
    }),
  };
}

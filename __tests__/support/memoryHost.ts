/** A browser tab with storage and a lock of its own. It follows Jest's fake timers, if any. */
export function memoryHost(stored = new Map()) {
  const listeners = new Set();
  const timers = new Set();
  let closed = false;
  let cookie = null;
  let lockQueue = Promise.resolve();

  return {
    origin: 'https://app.test',
    wallTime: () => Date.now(),
    uptime: () => performance.now(),
    random: Math.random,
    visit: jest.fn(),
    cookie: { get: () => cookie, set: (value) => (cookie = value) },
    storage: () => ({
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, value) => stored.set(key, value),
      removeItem: (key) => stored.delete(key),
    }),
    locks: {
      request: (_name, { steal }, hold) =>
        (lockQueue = (steal ? Promise.resolve() : lockQueue).then(hold)),
    },
    setTimer(callback, ms) {
      const timer = closed ? undefined : setTimeout(callback, ms);
      timers.add(timer);
      return () => clearTimeout(timer);
    },
    soon(callback) {
      return this.setTimer(callback, 10);
    },
    on(event, listener) {
      const entry = { event, listener };
      listeners.add(entry);
      return () => listeners.delete(entry);
    },

    // For tests:
    stored,
    fire: (event) => [...listeners].forEach((entry) => entry.event === event && entry.listener()),
    close() {
      closed = true;
      timers.forEach(clearTimeout);
    },
  };
}

import type { Host, HostEvent } from '../../platform/host';

interface MemoryHost extends Host {
  /** Its localStorage. A new host with the same map is a reload. */
  stored: Map<string, string>;
  fire(event: HostEvent): void;
  /** Stops its timers. */
  close(): void;
}

/** A browser tab with storage and a lock of its own. It follows fake timers, if any. */
export function memoryHost(stored = new Map<string, string>()): MemoryHost {
  const listeners = new Set<{ event: HostEvent; listener: () => void }>();
  const timers = new Set<ReturnType<typeof setTimeout> | undefined>();
  let closed = false;
  let cookie: string | null = null;
  let lockQueue: Promise<unknown> = Promise.resolve();

  function setTimer(callback: () => void, ms: number) {
    const timer = closed ? undefined : setTimeout(callback, ms);
    timers.add(timer);
    return () => clearTimeout(timer);
  }

  const request = (_name: string, { steal }: LockOptions, hold: () => unknown) =>
    (lockQueue = (steal ? Promise.resolve() : lockQueue).then(hold));

  return {
    origin: 'https://app.test',
    wallTime: () => Date.now(),
    uptime: () => performance.now(),
    random: Math.random,
    visit() {},
    cookie: { get: () => cookie, set: (value) => (cookie = value) },
    storage: () => ({
      getItem: (key) => stored.get(key) ?? null,
      setItem: (key, value) => stored.set(key, value),
      removeItem: (key) => stored.delete(key),
    }),
    locks: { request } as Host['locks'],
    setTimer,
    soon: (callback) => setTimer(callback, 10),
    on(event, listener) {
      const entry = { event, listener };
      listeners.add(entry);
      return () => listeners.delete(entry);
    },

    stored,
    fire: (event) => [...listeners].forEach((entry) => entry.event === event && entry.listener()),
    close() {
      closed = true;
      timers.forEach((timer) => clearTimeout(timer));
    },
  };
}

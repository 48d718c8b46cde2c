import { withPlaces } from '../../src/platform/places';
import { createLocks } from './locks';

const asStore = (map) => ({
  getItem: (key) => map.get(key) ?? null,
  setItem: (key, value) => map.set(key, value),
  removeItem: (key) => map.delete(key),
});

/** One browser profile. As in every engine, each tab reads its own copy of storage, which lags. */
export function createBrowser(scheduler, setup, random) {
  const locks = createLocks(scheduler);
  const browser = { tabs: [], stored: new Map(), clockError: setup.clockError, slept: 0 };
  const trueTime = () => 2_000_000_000_000 + scheduler.now + browser.slept;
  let markerCookie = null;
  const sessionCookies = new Map();

  /** Deliveries on one pipe keep their order. Two pipes overtake each other. */
  function deliver(tab, pipe, run) {
    // A third take as long as they may, and a third no time: faults live at the edges.
    const lag = Math.min(Math.max(1, Math.round((3 * random() - 1) * setup.lag)), setup.lag);
    const time = scheduler.now + lag;
    tab.pipes[pipe] = Math.max(tab.pipes[pipe], time);
    scheduler.after(tab.pipes[pipe] - scheduler.now, tab, run);
  }

  function storageFor(writer) {
    function write(key, value) {
      if ((writer.copy.get(key) ?? null) === value) return;
      const apply = (map) => (value === null ? map.delete(key) : map.set(key, value));
      [writer.copy, browser.stored].forEach(apply);
      writer.writes++;
      writer.unconfirmed[key] = (writer.unconfirmed[key] ?? 0) + 1;
      for (const tab of browser.tabs) {
        deliver(tab, 'storage', () => {
          if (tab === writer) return void tab.unconfirmed[key]--;
          if (!tab.unconfirmed[key]) apply(tab.copy);
          tab.fire('storage');
        });
      }
    }
    return {
      getItem: (key) => writer.copy.get(key) ?? null,
      setItem: write,
      removeItem: (key) => write(key, null),
    };
  }

  function channelFor(sender) {
    return {
      postMessage(data) {
        for (const tab of browser.tabs.filter((tab) => tab !== sender)) {
          deliver(tab, 'channel', () => tab.host.channel.onmessage?.({ data }));
        }
      },
    };
  }

  function openTab(reloaded) {
    const listeners = new Set();
    const tab = {
      copy: new Map(browser.stored),
      sessionStorage: new Map(reloaded?.sessionStorage),
      writes: 0,
      unconfirmed: {},
      pipes: { storage: 0, channel: 0 },
      fire: (name) => [...listeners].forEach(({ event, listener }) => event === name && listener()),
    };
    const storage = storageFor(tab);
    const host = {
      origin: 'https://app.test',
      wallTime: () => trueTime() + browser.clockError,
      uptime: () => scheduler.now,
      setTimer: (callback, ms) =>
        scheduler.after(tab.throttled ? Math.max(ms, 1000) : ms, tab, callback),
      soon: (callback) => scheduler.after(25, tab, callback),
      random,
      on(event, listener) {
        const entry = { event, listener };
        listeners.add(entry);
        return () => listeners.delete(entry);
      },
      storage: () => storage,
      cookie: { get: () => markerCookie, set: (value) => (markerCookie = value) },
      channel: setup.apis.includes('channel') ? channelFor(tab) : undefined,
      locks: setup.apis.includes('locks') ? locks.managerFor(tab) : undefined,
    };
    tab.host = withPlaces(host, asStore(sessionCookies), () => asStore(tab.sessionStorage));
    browser.tabs.push(tab);
    return tab;
  }

  async function closeTab(tab) {
    if (!tab.parked) await scheduler.runIn(tab, () => tab.fire('leaving'));
    tab.closed = true;
    browser.tabs = browser.tabs.filter((other) => other !== tab);
    // Its last writes may still be on their way to the next holder.
    locks.dropAllOf(tab);
  }

  return Object.assign(browser, { sessionCookies, trueTime, openTab, closeTab });
}

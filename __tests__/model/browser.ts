import { createLocks } from './locks';

/** The longest that a write or a message takes to reach another tab. */
export const LONGEST_LAG = 25;

/** One browser profile. As in Chromium, each tab reads its own copy of storage, which lags. */
export function createBrowser(scheduler, setup, random) {
  const locks = createLocks(scheduler);
  const browser = { tabs: [], stored: new Map(), clockError: setup.clockError, slept: 0 };
  const trueTime = () => 2_000_000_000_000 + scheduler.now + browser.slept;
  let markerCookie = null;

  /** Deliveries on one pipe keep their order. Two pipes overtake each other. */
  function deliver(tab, pipe, run) {
    const time = scheduler.now + 1 + Math.floor(random() * LONGEST_LAG);
    tab.pipes[pipe] = Math.max(tab.pipes[pipe], time);
    scheduler.after(tab.pipes[pipe] - scheduler.now, tab, run);
  }

  function storageFor(writer) {
    function write(key, value) {
      if ((writer.copy.get(key) ?? null) === value) return;
      const apply = (map) => (value === null ? map.delete(key) : map.set(key, value));
      [writer.copy, browser.stored].forEach(apply);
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

  function openTab() {
    const listeners = new Set();
    const tab = {
      copy: new Map(browser.stored),
      unconfirmed: {},
      pipes: { storage: 0, channel: 0 },
      fire: (name) => [...listeners].forEach(({ event, listener }) => event === name && listener()),
    };
    const storage = storageFor(tab);
    tab.host = {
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
    browser.tabs.push(tab);
    return tab;
  }

  async function closeTab(tab) {
    if (!tab.parked) await scheduler.runIn(tab, () => tab.fire('leaving'));
    tab.closed = true;
    browser.tabs = browser.tabs.filter((other) => other !== tab);
    // The browser frees a tab's locks after tearing it down, by when its last writes have arrived.
    scheduler.after(LONGEST_LAG + 1, null, () => locks.dropAllOf(tab));
  }

  return Object.assign(browser, { trueTime, openTab, closeTab });
}

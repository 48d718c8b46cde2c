/** Web Locks, for a single name: first come, first served, unless it is stolen. */
export function createLocks(scheduler) {
  let holder = null;
  let waiting = [];

  function grant(request) {
    holder = request;
    scheduler.after(1, request.tab, () => request.hold().then(() => drop(request)));
  }

  function drop(request) {
    waiting = waiting.filter((other) => other !== request);
    if (holder !== request) return;
    holder = null;
    if (waiting.length > 0) grant(waiting.shift());
  }

  return {
    managerFor: (tab) => ({
      request: (_name, { steal, signal }, hold) =>
        new Promise((_resolve, reject) => {
          const request = { tab, hold, reject };
          signal?.addEventListener('abort', () => holder !== request && drop(request));
          if (holder && !steal) return waiting.push(request);
          const robbed = holder;
          if (robbed) scheduler.after(1, robbed.tab, () => robbed.reject({ name: 'AbortError' }));
          grant(request);
        }),
    }),

    dropAllOf(tab) {
      waiting = waiting.filter((request) => request.tab !== tab);
      if (holder?.tab === tab) drop(holder);
    },
  };
}

/**
 * Virtual time. Each task belongs to a tab, or to no one. A frozen tab's tasks wait for it to
 * thaw, and a closed tab's are dropped.
 */
export function createScheduler(afterEachTask) {
  /** Latest first, so that the next task is a `pop` away. */
  const queue = [];

  const scheduler = {
    now: 0,
    runningTab: null,

    /** Returns a function that cancels the task. */
    after(ms, tab, run) {
      const task = { time: scheduler.now + Math.max(0, ms), tab, run };
      queue.splice(queue.findLastIndex(({ time }) => time > task.time) + 1, 0, task);
      return () => (task.run = null);
    },

    async runIn(tab, run) {
      scheduler.runningTab = tab;
      run();
      // Every promise callback runs before this does, as in a browser's task.
      await new Promise(setImmediate);
      afterEachTask();
    },

    async pass(ms) {
      const end = scheduler.now + ms;
      while (queue.at(-1)?.time <= end) {
        const task = queue.pop();
        scheduler.now = task.time;
        if (task.tab?.parked) task.tab.parked.push(task);
        else if (task.run && !task.tab?.closed) await scheduler.runIn(task.tab, task.run);
      }
      scheduler.now = end;
      afterEachTask();
    },

    freeze: (tab) => (tab.parked ??= []),

    thaw(tab) {
      const { parked } = tab;
      tab.parked = null;
      for (const task of parked ?? []) scheduler.after(0, tab, () => task.run?.());
    },

    /** redux-persist paces its writes with the global `setInterval`. */
    async withIntervals(work) {
      const { setInterval, clearInterval } = globalThis;
      globalThis.clearInterval = (interval) => interval.cancel();
      globalThis.setInterval = (callback, ms) => {
        const [interval, tab] = [{}, scheduler.runningTab];
        const next = () =>
          (interval.cancel = scheduler.after(ms + 4, tab, () => (next(), callback())));
        next();
        return interval;
      };
      try {
        await work();
      } finally {
        Object.assign(globalThis, { setInterval, clearInterval });
      }
    },
  };
  return scheduler;
}

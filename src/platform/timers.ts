import type { Host } from './host';

/** Time for a tab that has just thawed to read the writes and messages that it missed. */
export const CATCH_UP = 50;

/** A timer that fires late may have been frozen, so it lets the tab catch up before it acts. */
export function withCarefulTimers(host: Host): Host {
  return {
    ...host,
    setTimer(callback, ms) {
      const due = host.uptime() + Math.max(0, ms);
      let stop = host.setTimer(() => {
        if (host.uptime() - due > CATCH_UP) stop = host.setTimer(callback, CATCH_UP);
        else callback();
      }, ms);
      return () => stop();
    },
  };
}

import type { Host, Stop } from './host';

/** Time for a tab that has just thawed to read the writes and messages that it missed. */
export const CATCH_UP = 50;
/** A wait that takes longer than this may hide a freeze. */
export const LONG_WAIT = 400;

/** A timer that fires late may have been frozen, so this one then lets the tab catch up first. */
export function setCarefulTimer(host: Host, callback: () => void, ms: number): Stop {
  let stop: Stop;

  function wait(delay: number, ifLate: () => void) {
    const due = host.uptime() + delay;
    stop = host.setTimer(() => (host.uptime() - due > CATCH_UP ? ifLate() : callback()), delay);
  }

  /** Throttled timers are always late, and so cannot tell a freeze. A chain of tasks can. */
  function stayAwake(since = host.uptime(), previous = since) {
    const now = host.uptime();
    const awakeSince = now - previous > LONG_WAIT ? now : since;
    if (now - awakeSince >= CATCH_UP) callback();
    else stop = host.queueTask(() => stayAwake(awakeSince, now));
  }

  wait(ms, () => wait(CATCH_UP, stayAwake));
  return () => stop();
}

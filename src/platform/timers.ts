import type { Host, Stop } from './host';

/** Time for a tab that has just thawed to read the writes and messages that it missed. */
export const CATCH_UP = 50;

/** A timer that fires late may have been frozen, so this one then lets the tab catch up first. */
export function setCarefulTimer(host: Host, callback: () => void, ms: number): Stop {
  const due = host.uptime() + ms;
  let stop = host.setTimer(() => {
    if (host.uptime() - due > CATCH_UP) stop = host.setTimer(callback, CATCH_UP);
    else callback();
  }, ms);
  return () => stop();
}

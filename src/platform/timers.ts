import type { Host, Stop } from './host';
import { CATCH_UP, LONG_WAIT } from './waits';

export function setTimer(callback: () => void, ms: number) {
  const timer = setTimeout(callback, ms);
  return () => clearTimeout(timer);
}

/** Calls back once the tab has run for `CATCH_UP` without a freeze, and so is up to date. */
export function catchUp(host: Host, callback: () => void): Stop {
  let awakeSince = host.uptime();
  let lastStep = awakeSince;

  function step() {
    const now = host.uptime();
    if (now - lastStep > LONG_WAIT) awakeSince = now;
    lastStep = now;
    if (now - awakeSince >= CATCH_UP) callback();
    else stop = host.soon(step);
  }

  let stop = host.soon(step);
  return () => stop();
}

/** A timer that fires late may have been frozen, so this one then lets the tab catch up first. */
export function setCarefulTimer(host: Host, callback: () => void, ms: number): Stop {
  const due = host.uptime() + ms;
  let stop = host.setTimer(() => {
    if (host.uptime() - due > CATCH_UP) stop = catchUp(host, callback);
    else callback();
  }, ms);
  return () => stop();
}

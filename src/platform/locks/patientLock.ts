import { createEmitter } from '../emitter';
import type { Host, Stop } from '../host';
import { setCarefulTimer } from '../timers';
import type { OpenTopic } from '../topics';
import { AT_ONCE, LAG, UNANNOUNCED } from '../waits';
import type { LockListener, RawLock } from './types';

export type Lock = (patience: number, listener: LockListener, isWary?: boolean) => Stop;

/**
 * A lock that is taken by force once a single holder has kept it for `patience` milliseconds.
 *
 * A lock travels faster than writes, so its holder keeps it until they have arrived. A tab that
 * closes or is robbed cannot, so whoever had to wait for the lock waits for those writes too. Even
 * a free lock may have been a closed tab's a moment ago: one who `isWary` always waits.
 */
export function patientLock(host: Host, request: RawLock, openTopic: OpenTopic): Lock {
  const takenElsewhere = openTopic<null>('lockTaken');
  const taken = createEmitter();
  takenElsewhere.subscribe(() => taken.emit());

  function announce() {
    taken.emit();
    takenElsewhere.post(null);
  }

  return (patience, listener, isWary) => {
    const askedAt = host.uptime();
    let held = false;
    let stopTimer = () => {};

    function after(ms: number, callback: () => void) {
      stopTimer();
      stopTimer = setCarefulTimer(host, callback, ms);
    }

    const waitForHolder = () => after(patience + (host.channel ? 0 : UNANNOUNCED), steal);
    let stopListening = taken.subscribe(waitForHolder);

    function steal() {
      release();
      release = ask('steal');
    }

    function onGranted(isUpToDate?: boolean) {
      // From here on, not from `start`: a lock that is given up in between must not look free.
      held = true;
      stopListening();
      stopTimer();
      if (isUpToDate || (!isWary && host.uptime() - askedAt <= AT_ONCE)) return start();
      announce();
      after(LAG, start);
    }

    function start() {
      // A request may outlive its page. Its reply must not set a cookie under the next holder.
      stopListening = host.on('leaving', listener.onLost);
      announce();
      listener.onGranted();
    }

    function ask(mode: 'wait' | 'steal') {
      return request(mode, { ...listener, onGranted, onPassedOn: waitForHolder });
    }

    waitForHolder();
    let release = ask('wait');

    return () => {
      stopTimer();
      stopListening();
      if (held) host.setTimer(release, LAG);
      else release();
    };
  };
}

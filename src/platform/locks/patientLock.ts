import { createEmitter } from '../emitter';
import type { Host, Stop } from '../host';
import { setCarefulTimer } from '../timers';
import type { OpenTopic } from '../topics';
import type { LockListener, RawLock } from './types';

/** A lock travels faster than writes and messages, so its holder keeps it until they arrive. */
const LINGER = 250;
/** Time for news of other tabs to come in: a rival thief, or all that a frozen tab has missed. */
const SETTLE = 100;

/** With no channel, no one hears that a holder with throttled timers has only just begun. */
const UNANNOUNCED = 4000;

export type Lock = (patience: number, listener: LockListener) => Stop;

/** A lock that is taken by force once a single holder has kept it for `patience` milliseconds. */
export function patientLock(host: Host, request: RawLock, openTopic: OpenTopic): Lock {
  const takenElsewhere = openTopic<null>('lockTaken');
  const taken = createEmitter();
  takenElsewhere.subscribe(() => taken.emit());

  function announce() {
    taken.emit();
    takenElsewhere.post(null);
  }

  return (patience, listener) => {
    const askedAt = host.uptime();
    let held = false;
    let stopTimer = () => {};

    function after(ms: number, callback: () => void) {
      stopTimer();
      stopTimer = setCarefulTimer(host, callback, ms);
    }

    const waitForHolder = () => after(patience + (host.channel ? 0 : UNANNOUNCED), steal);
    const stopListening = taken.subscribe(waitForHolder);

    function steal() {
      release();
      release = ask('steal');
    }

    function onGranted() {
      stopListening();
      stopTimer();
      if (host.uptime() - askedAt <= SETTLE) return start();
      announce();
      after(SETTLE, start);
    }

    function start() {
      held = true;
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
      if (held) host.setTimer(release, LINGER);
      else release();
    };
  };
}

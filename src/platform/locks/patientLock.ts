import { createEmitter } from '../emitter';
import type { Host, Stop } from '../host';
import type { OpenTopic } from '../topics';
import type { LockListener, RawLock } from './types';

/** A lock travels faster than writes and messages, so its holder keeps it until they arrive. */
const LINGER = 250;
/** Time for news of other tabs to come in: a rival thief, or all that a frozen tab has missed. */
const SETTLE = 100;

export type Lock = (patience: number, listener: LockListener) => Stop;

/** A lock that is taken by force once a single holder has kept it for `patience` milliseconds. */
export function patientLock(host: Host, request: RawLock, openTopic: OpenTopic): Lock {
  const takenElsewhere = openTopic<null>('lockTaken');
  const taken = createEmitter();
  takenElsewhere.subscribe(() => taken.emit());

  return (patience, listener) => {
    const askedAt = host.uptime();
    let held = false;
    let stopTimer = () => {};

    function after(ms: number, callback: () => void) {
      stopTimer();
      stopTimer = host.setTimer(callback, ms);
    }

    const waitForHolder = () => after(patience, steal);
    const stopListening = taken.subscribe(waitForHolder);

    function steal() {
      release();
      release = request('steal', { ...listener, onGranted });
    }

    function onGranted() {
      stopListening();
      stopTimer();
      taken.emit();
      takenElsewhere.post(null);
      if (host.uptime() - askedAt > SETTLE) after(SETTLE, start);
      else start();
    }

    function start() {
      held = true;
      listener.onGranted();
    }

    waitForHolder();
    let release = request('wait', { ...listener, onGranted, onPassedOn: waitForHolder });

    return () => {
      stopTimer();
      stopListening();
      if (held) host.setTimer(release, LINGER);
      else release();
    };
  };
}

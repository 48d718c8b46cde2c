import { createEmitter } from '../emitter';
import type { Host, Stop } from '../host';
import type { OpenTopic } from '../topics';
import type { LockListener, RawLock } from './types';

/** A lock travels faster than writes and messages, so its holder keeps it until they arrive. */
const LINGER = 250;
/** Lets the tab that was robbed stop, and a rival thief show itself, before work starts. */
const SETTLE = 100;

export type Lock = (patience: number, listener: LockListener) => Stop;

/** A lock that is taken by force once a single holder has kept it for `patience` milliseconds. */
export function patientLock(host: Host, request: RawLock, openTopic: OpenTopic): Lock {
  const takenElsewhere = openTopic<null>('lockTaken');
  const taken = createEmitter();
  takenElsewhere.subscribe(() => taken.emit());

  return (patience, listener) => {
    let held = false;
    let stopTimer = host.setTimer(steal, patience);
    const stopListening = taken.subscribe(() => restartTimer(steal, patience));

    function restartTimer(callback: () => void, ms: number) {
      stopTimer();
      stopTimer = host.setTimer(callback, ms);
    }

    function announce() {
      stopTimer();
      stopListening();
      taken.emit();
      takenElsewhere.post(null);
    }

    function start() {
      held = true;
      listener.onGranted();
    }

    function steal() {
      stopListening();
      release();
      release = request('steal', {
        ...listener,
        onGranted() {
          announce();
          restartTimer(start, SETTLE);
        },
      });
    }

    let release = request('wait', {
      ...listener,
      onGranted() {
        announce();
        start();
      },
    });

    return () => {
      stopTimer();
      stopListening();
      if (held) host.setTimer(release, LINGER);
      else release();
    };
  };
}

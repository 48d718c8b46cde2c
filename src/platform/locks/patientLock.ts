import { createEmitter } from '../emitter';
import type { Host, Stop } from '../host';
import { setCarefulTimer } from '../timers';
import type { OpenTopic } from '../topics';
import { LINGER, SETTLE, UNANNOUNCED } from '../waits';
import type { LockListener, RawLock } from './types';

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

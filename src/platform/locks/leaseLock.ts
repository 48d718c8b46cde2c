import { NAMESPACE, randomId, type Host } from '../host';
import type { SharedStorage } from '../storage';
import { catchUp, setCarefulTimer } from '../timers';
import type { RawLock } from './types';

const KEY = `${NAMESPACE}:lock`;
const POLL = 50;

/** For plain HTTP, which has no Web Locks: write your name, wait, and see if it is still there. */
export function leaseLock(host: Host, storage: SharedStorage): RawLock {
  return (mode, listener) => {
    const name = randomId(host);
    let held = false;
    let lastHolder = storage.get(KEY);
    let stopTimer = () => {};

    function nextPoll(callback: () => void) {
      stopTimer();
      stopTimer = setCarefulTimer(host, callback, POLL);
    }

    function check() {
      const holder = storage.get(KEY);
      if (held && holder !== name) return listener.onLost();
      nextPoll(check);
      if (holder === null) storage.set(KEY, name);
      else if (holder === name && !held) {
        held = true;
        listener.onGranted();
      } else if (holder !== lastHolder) listener.onPassedOn?.();
      lastHolder = holder;
    }

    // A throttled tab polls so seldom that it might never find the lock free.
    const stopWatching = storage.onChange(() => {
      if (held || storage.get(KEY) !== null) return;
      stopTimer();
      stopTimer = catchUp(host, check);
    });

    function release() {
      stopTimer();
      stopWatching();
      stopListening();
      if (storage.get(KEY) === name) storage.set(KEY, null);
    }

    const stopListening = host.on('leaving', () => {
      release();
      listener.onLost();
    });
    if (mode === 'steal') storage.set(KEY, name);
    nextPoll(check);
    return () => {
      stopWatching();
      nextPoll(release);
    };
  };
}

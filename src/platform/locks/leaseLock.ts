import { NAMESPACE, randomId, type Host } from '../host';
import type { SharedStorage } from '../storage';
import type { RawLock } from './types';

const KEY = `${NAMESPACE}:lock`;
const POLL = 60;

/** For plain HTTP, which has no Web Locks: write your name, wait, and see if it is still there. */
export function leaseLock(host: Host, storage: SharedStorage): RawLock {
  return (mode, listener) => {
    const name = randomId(host);
    let held = false;
    let lastHolder = storage.get(KEY);

    function check() {
      const holder = storage.get(KEY);
      if (held && holder !== name) return listener.onLost();
      stopPolling = host.setTimer(check, POLL);
      if (holder === null) storage.set(KEY, name);
      else if (holder === name && !held) {
        held = true;
        listener.onGranted();
      } else if (holder !== lastHolder) listener.onPassedOn?.();
      lastHolder = holder;
    }

    function release() {
      stopPolling();
      stopListening();
      if (storage.get(KEY) === name) storage.set(KEY, null);
    }

    if (mode === 'steal' || lastHolder === null) storage.set(KEY, name);
    let stopPolling = host.setTimer(check, POLL);
    const stopListening = host.on('leaving', () => {
      release();
      listener.onLost();
    });
    return release;
  };
}

import { NAMESPACE, randomId, type Host } from '../host';
import type { SharedStorage } from '../storage';
import { setCarefulTimer } from '../timers';
import { LEASE_POLL, LEASE_RESERVED } from '../waits';
import type { RawLock } from './types';

const HOLDER_KEY = `${NAMESPACE}:lock`;
/** The waiter that has been passed over most often. It goes next, so that none waits for ever. */
const NEXT_KEY = `${NAMESPACE}:next:lock`;

/** For plain HTTP, which has no Web Locks: write your name, wait, and see if it is still there. */
export function leaseLock(host: Host, storage: SharedStorage): RawLock {
  function nextInLine() {
    const [name, passes] = storage.get(NEXT_KEY)?.split(':') ?? [];
    return { name, passes: Number(passes) || 0 };
  }

  return (mode, listener) => {
    const name = randomId(host);
    let held = false;
    let passes = 0;
    let lastHolder = storage.get(HOLDER_KEY);
    let changedAt = host.uptime();
    let stopTimer = () => {};

    function atNextPoll(callback: () => void) {
      stopTimer();
      stopTimer = setCarefulTimer(host, callback, LEASE_POLL);
    }

    function check() {
      const holder = storage.get(HOLDER_KEY);
      if (held && holder !== name) return listener.onLost();
      atNextPoll(check);
      if (holder !== lastHolder) changedAt = host.uptime();
      if (holder === null) claim();
      else if (holder !== name) waitBehind(holder);
      else if (!held) {
        held = true;
        listener.onGranted();
      }
      lastHolder = holder;
    }

    function claim() {
      const isMyTurn = (nextInLine().name ?? name) === name;
      if (!isMyTurn && host.uptime() - changedAt < LEASE_RESERVED) return;
      storage.set(HOLDER_KEY, name);
      storage.set(NEXT_KEY, null);
    }

    function waitBehind(holder: string) {
      if (holder !== lastHolder) {
        passes++;
        listener.onPassedOn?.();
      }
      if (passes > nextInLine().passes) storage.set(NEXT_KEY, `${name}:${passes}`);
    }

    function release() {
      stopTimer();
      stopListening();
      if (nextInLine().name === name) storage.set(NEXT_KEY, null);
      if (storage.get(HOLDER_KEY) === name) storage.set(HOLDER_KEY, null);
    }

    const stopListening = host.on('leaving', () => {
      release();
      listener.onLost();
    });
    if (mode === 'steal') storage.set(HOLDER_KEY, name);
    atNextPoll(check);
    return () => atNextPoll(release);
  };
}

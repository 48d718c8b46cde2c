import { NAMESPACE } from '../host';
import type { RawLock } from './types';

export function webLock(locks: Pick<LockManager, 'request'>): RawLock {
  return (mode, listener) => {
    const done = new AbortController();
    const { signal } = done;
    const released = new Promise((resolve) => signal.addEventListener('abort', resolve));
    const hold = () => {
      if (!signal.aborted) listener.onGranted();
      return released;
    };

    locks
      .request(NAMESPACE, mode === 'steal' ? { steal: true } : { signal }, hold)
      .catch((error: Error) => {
        if (signal.aborted) return;
        // A browser that blocks site data refuses locks too. Work goes on without one.
        if (error.name === 'AbortError') listener.onLost();
        else listener.onGranted();
      });
    return () => done.abort();
  };
}

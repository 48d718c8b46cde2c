import type { Stop } from '../host';

export interface LockListener {
  onGranted(): void;
  /** Another tab took the lock by force. */
  onLost(): void;
  /** While waiting: the lock went from one other holder to the next. */
  onPassedOn?: () => void;
}

/** Asks for the one lock that all tabs share. The result releases it, or stops waiting for it. */
export type RawLock = (mode: 'wait' | 'steal', listener: LockListener) => Stop;

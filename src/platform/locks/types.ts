import type { Stop } from '../host';

export interface LockListener {
  /** `isUpToDate`: all that earlier holders wrote has reached this tab. */
  onGranted(isUpToDate?: boolean): void;
  /** Another tab took the lock by force, or the page is going. */
  onLost: () => void;
  /** While waiting: the lock went from one other holder to the next. */
  onPassedOn?: () => void;
}

/** Asks for the one lock that all tabs share. The result releases it, or stops waiting for it. */
export type RawLock = (mode: 'wait' | 'steal', listener: LockListener) => Stop;

import { NAMESPACE } from '../../platform/host';
import type { Platform } from '../../platform/platform';
import { ACTIVITY_INTERVAL } from '../../platform/waits';

export const ACTIVITY_KEY = `${NAMESPACE}:activity`;

/** The moment of the last input in any tab of one login, on this tab's clock. */
export function createActivity({ host, clock, storage }: Platform, loginId: string) {
  let seen: string | null = null;
  let lastInput = -Infinity;

  function record() {
    if (clock.now() - lastInput < ACTIVITY_INTERVAL) return;
    lastInput = clock.now();
    seen = `${loginId}:${host.wallTime()}`;
    storage.set(ACTIVITY_KEY, seen);
  }

  function last() {
    const text = storage.get(ACTIVITY_KEY);
    const [owner, wallTime] = text?.split(':') ?? [];
    // Each entry is converted once, so that setting the device's clock back gains no time.
    if (text !== seen && owner === loginId && Number(wallTime)) {
      seen = text;
      lastInput = Math.max(lastInput, clock.fromWallTime(Number(wallTime)));
    }
    return lastInput;
  }

  if (last() === -Infinity) record();
  return { record, last };
}

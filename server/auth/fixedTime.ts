import { setTimeout as delay } from 'node:timers/promises';

/** An account costs a write that an unknown address does not; the wait hides the difference. */
export const inFixedTime = (work: Promise<unknown>) => Promise.all([work, delay(200)]);

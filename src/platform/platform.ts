import { createClock } from './clock';
import type { Host } from './host';
import { leaseLock } from './locks/leaseLock';
import { patientLock } from './locks/patientLock';
import { webLock } from './locks/webLock';
import { createSharedStorage } from './storage';
import { createTopics } from './topics';

export type Platform = ReturnType<typeof createPlatform>;

/** A dependable clock, storage, lock and channel, made from what the host happens to offer. */
export function createPlatform(host: Host) {
  const openTopic = createTopics(host);
  const storage = createSharedStorage(host, openTopic);
  const lease = leaseLock(host, storage);
  const lock = patientLock(host, host.locks ? webLock(host.locks, lease) : lease, openTopic);
  return { host, clock: createClock(host), storage, lock, openTopic };
}

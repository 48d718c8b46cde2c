import { createEmitter } from './emitter';
import { randomId, type Host } from './host';
import type { OpenTopic } from './topics';

/** How long a write may take to reach the other tabs, with room to spare. */
const CROSSING_TIME = 2000;

export type SharedStorage = ReturnType<typeof createSharedStorage>;
export type StorageProblem = 'unavailable' | 'unreadable';

/** localStorage that never throws. What it cannot store lives in the memory of the open tabs. */
export function createSharedStorage(host: Host, openTopic: OpenTopic) {
  /** `undefined` marks a key whose latest write did reach localStorage. */
  const memory = new Map<string, string | null | undefined>();
  const ownWrites = new Map<string, { value: string | null; time: number }>();
  const changes = createEmitter();
  const problems = createEmitter<StorageProblem>();
  const reported = new Set<StorageProblem>();

  const tab = randomId(host);
  const writes = openTopic<{ key: string; unstored?: string | null; onlyFor?: string }>('write');
  const newTabs = openTopic<string>('newTab');
  writes.subscribe(({ key, unstored, onlyFor }) => {
    // An answer to a new tab may come late, so it never replaces what that tab has learnt since.
    if (onlyFor && (onlyFor !== tab || memory.has(key))) return;
    memory.set(key, unstored);
    changes.emit();
  });
  newTabs.subscribe((onlyFor) =>
    memory.forEach((unstored, key) => unstored && writes.post({ key, unstored, onlyFor })),
  );
  newTabs.post(tab);
  host.on('storage', changes.emit);

  /** Once for each kind, and later: redux-persist calls storage from inside a reducer. */
  function report(problem: StorageProblem) {
    if (!reported.has(problem)) void Promise.resolve(problem).then(problems.emit);
    reported.add(problem);
  }

  function store(key: string, value: string | null) {
    try {
      if (value === null) host.storage().removeItem(key);
      else host.storage().setItem(key, value);
      return true;
    } catch {
      return false;
    }
  }

  function get(key: string) {
    const unstored = memory.get(key);
    try {
      return unstored === undefined ? host.storage().getItem(key) : unstored;
    } catch {
      return null;
    }
  }

  /** `null` removes. Returns whether the value will outlive the open tabs. */
  function set(key: string, value: string | null) {
    const stored = store(key, value);
    if (!stored) {
      store(key, null);
      report('unavailable');
    }
    const unstored = stored ? undefined : value;
    memory.set(key, unstored);
    writes.post({ key, unstored });
    if (value === null) ownWrites.delete(key);
    else ownWrites.set(key, { value, time: host.uptime() });
    return stored;
  }

  /**
   * Takes back a write that may have crossed another tab's removal. It removes nothing else:
   * a tab that has just woken sees an old copy of storage, and would wipe newer values.
   */
  function retract(key: string) {
    const write = ownWrites.get(key);
    ownWrites.delete(key);
    if (write?.value === get(key) && host.uptime() - write.time < CROSSING_TIME) set(key, null);
  }

  return { get, set, retract, report, onProblem: problems.subscribe, onChange: changes.subscribe };
}

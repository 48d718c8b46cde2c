import { createEmitter } from './emitter';
import { randomId, type Host, type Lifespan } from './host';
import type { OpenTopic } from './topics';

export type SharedStorage = ReturnType<typeof createSharedStorage>;
export type StorageProblem = 'unavailable' | 'unreadable';

/** localStorage that never throws. What it cannot store lives in the memory of the open tabs. */
export function createSharedStorage(host: Host, openTopic: OpenTopic) {
  /** `undefined` marks a key whose latest write did reach localStorage. */
  const memory = new Map<string, string | null | undefined>();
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

  function store(key: string, value: string | null, endsWith?: Lifespan) {
    try {
      if (host.places) host.places.setItem(key, value, endsWith);
      else if (endsWith) return false;
      else if (value === null) host.storage().removeItem(key);
      else host.storage().setItem(key, value);
      return true;
    } catch {
      return false;
    }
  }

  function get(key: string) {
    const unstored = memory.get(key);
    try {
      return unstored === undefined ? (host.places ?? host.storage()).getItem(key) : unstored;
    } catch {
      return null;
    }
  }

  /** `null` removes. Returns whether the value will outlive the open tabs. */
  function set(key: string, value: string | null, endsWith?: Lifespan) {
    const stored = store(key, value, endsWith);
    if (!stored) {
      store(key, null);
      report('unavailable');
    }
    const unstored = stored ? undefined : value;
    memory.set(key, unstored);
    writes.post({ key, unstored });
    return stored;
  }

  /** Also tells of those that were found before anyone listened. */
  function onProblem(listener: (problem: StorageProblem) => void) {
    for (const problem of reported) listener(problem);
    return problems.subscribe(listener);
  }

  return { get, set, report, onProblem, onChange: changes.subscribe };
}

import type { Storage } from 'redux-persist';
import { isRecord, parseJson, textAt } from '../../backends/json';
import type { Engine } from '../../session';

/** redux-persist's format: a JSON object that holds each slice as a JSON string. */
type Slices = Record<string, unknown>;

function parseSlices(text: string | null): Slices {
  const slices = parseJson(text ?? '');
  return isRecord(slices) ? slices : {};
}

/**
 * Storage for redux-persist that holds the active login's data and no one else's. A write that
 * was queued before a logout, or that the reset itself caused, is dropped here.
 */
export function ownedStorage(
  { storage, sharedLogin }: Engine,
  isReadable: (slices: Slices) => boolean,
): Storage {
  let previous: Slices = {};

  function isOwned(slices: Slices) {
    const owner = textAt(parseJson(String(slices.auth)), 'loginId');
    return owner !== undefined && owner === sharedLogin.active()?.id;
  }

  function read(key: string) {
    const text = storage.get(key);
    if (text === null) return null;
    if (isReadable(parseSlices(text))) return isOwned(parseSlices(text)) ? text : null;
    storage.report('unreadable');
    storage.set(key, null);
    return null;
  }

  /** Writes only the slices that this tab changed, so that it never undoes another tab's. */
  function write(key: string, text: string) {
    const next = parseSlices(text);
    const changed = Object.entries(next).filter(([name, slice]) => slice !== previous[name]);
    previous = next;
    if (changed.length === 0 || !isOwned(next)) return;
    const stored = parseSlices(storage.get(key));
    const merged = { ...next, ...(isOwned(stored) && stored), ...Object.fromEntries(changed) };
    // Not in a cookie: a draft may be long, and is not the server's to see.
    storage.set(key, JSON.stringify(merged), sharedLogin.active()?.temporary ? 'tab' : undefined);
  }

  return {
    getItem: (key: string) => Promise.resolve(read(key)),
    setItem: (key: string, text: string) => Promise.resolve(write(key, text)),
    removeItem: (key: string) => Promise.resolve(storage.set(key, null)),
  };
}

import { isRecord } from '../json';

/** `changes` laid deeply over `base`. `undefined` changes nothing, and `null` removes. */
export function merge<T>(base: T, changes: unknown = base): T {
  if (!isRecord(changes)) return (changes ?? undefined) as T;
  const merged = { ...base } as Record<string, unknown>;
  for (const key in changes) merged[key] = merge(merged[key], changes[key]);
  return merged as T;
}

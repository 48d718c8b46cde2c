import { isDeepStrictEqual } from 'node:util';
import { isMatcher } from './effects';

type Expect = (actual: unknown) => { toEqual(expected: unknown): void };

/** The test runner's `toEqual` if `expect` is a global, which in Vitest it need not be. */
export function equals(actual: unknown, expected: unknown) {
  const { expect } = globalThis as { expect?: Expect };
  if (!expect) return matches(actual, expected);
  try {
    expect(actual).toEqual(expected);
    return true;
  } catch {
    return false;
  }
}

const kind = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** As `toEqual`, it honours matchers and ignores fields that are `undefined`. */
function matches(actual: unknown, expected: unknown): boolean {
  if (isMatcher(expected)) return expected.asymmetricMatch(actual);
  if (isDeepStrictEqual(actual, expected)) return true;
  if (kind(actual) !== kind(expected) || !['Object', 'Array'].includes(kind(actual))) return false;
  const [left, right] = [actual, expected] as [Record<string, unknown>, Record<string, unknown>];
  if (Array.isArray(left) && left.length !== right.length) return false;
  return Object.keys({ ...left, ...right }).every((key) => matches(left[key], right[key]));
}

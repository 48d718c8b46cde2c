import { isDeepStrictEqual } from 'node:util';
import type { Sides } from './git';
import { mergeText } from './mergeText';

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Field by field. Where both changed one value, `winner` has its way. */
export function mergeFields(
  sides: Sides<unknown>,
  winner: keyof Sides<unknown>,
  name = '',
): unknown {
  const { base, yours, template } = sides;
  if (isDeepStrictEqual(base, template) || isDeepStrictEqual(yours, template)) return yours;
  if (isDeepStrictEqual(base, yours)) return template;
  if (!isFields(yours) || !isFields(template)) return sides[winner];

  const keys = Object.keys({ ...yours, ...template });
  // As npm keeps them.
  if (/dependencies$/i.test(name)) keys.sort((a, b) => a.localeCompare(b, 'en'));
  const old = isFields(base) ? base : {};
  const field = (key: string) => ({ base: old[key], yours: yours[key], template: template[key] });
  const merged = keys.map((key) => [key, mergeFields(field(key), winner, key)] as const);
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

export const parseSides = <T>({ base, yours, template }: Sides<string>): Sides<T> => ({
  base: JSON.parse(base) as T,
  yours: JSON.parse(yours) as T,
  template: JSON.parse(template) as T,
});

export const toJsonLike = (model: string, value: unknown) =>
  `${JSON.stringify(value, null, /^[ \t]+/m.exec(model)?.[0] ?? 2)}\n`;

/** Neighbouring dependencies do not conflict. Markers stand only where both changed one value. */
export function mergeManifest(texts: Sides<string>) {
  const sides = parseSides(texts);
  const wonBy = (winner: keyof Sides<unknown>) =>
    toJsonLike(texts.yours, mergeFields(sides, winner));
  const outcomes = { base: wonBy('base'), yours: wonBy('yours'), template: wonBy('template') };
  return mergeText('package.json', outcomes);
}

import { mergeFile, type Sides } from './git';

const CONFLICT = /^<{7} yours\n([^]*?)^\|{7} base\n([^]*?)^={7}\n([^]*?)^>{7} template\n/gm;
const IMPORT = /^import (?:.* from )?'(.*)';$/;
/** `name,` or `key: value,` or `feature.addRoutes(…);` */
const ITEM = /^ +([\w.]+(: [\w.]+)?,|(await )?[\w.]+\([\w, ]*\);)$/;
/** Where the manual tells owners to add a line for each feature. */
const WIRING = ['src/app/features.ts', 'server/api.ts'];

const linesOf = (text: string) => text.split('\n').slice(0, -1);
const keyOf = (line: string) => IMPORT.exec(line)?.[1] ?? /[\w.]+(?=[:,(])/.exec(line)?.[0];

export const hasConflict = (text: string) => /^<{7} yours$/m.test(text);

/**
 * Git calls it a conflict when the owner adds a line beside one that the template changed. In a
 * list of imports or features it is none: both belong. The owner's lines keep their side.
 */
function mergeList(path: string, { base, yours, template }: Sides<string[]>) {
  const isListed = (line: string) =>
    IMPORT.test(line) || (WIRING.includes(path) && ITEM.test(line));
  if (![...base, ...yours, ...template].every(isListed)) return undefined;
  if (yours.filter((line) => base.includes(line)).join() !== base.join()) return undefined;

  const added = yours.filter((line) => !base.includes(line) && !template.includes(line));
  if (added.some((line) => template.map(keyOf).includes(keyOf(line)))) return undefined;
  const before = added.filter((line) => yours.indexOf(line) < yours.indexOf(base[0] ?? ''));
  return [...before, ...template, ...added.slice(before.length)];
}

export function mergeText(path: string, sides: Sides<string>) {
  return mergeFile(sides).replace(CONFLICT, (_, yours: string, base: string, template: string) => {
    const lines = { yours: linesOf(yours), base: linesOf(base), template: linesOf(template) };
    const merged = mergeList(path, lines);
    if (merged) return merged.map((line) => `${line}\n`).join('');
    return `<<<<<<< yours\n${yours}=======\n${template}>>>>>>> template\n`;
  });
}

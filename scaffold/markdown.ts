/** Fenced code, or else a run of lines with no blank one. */
const BLOCK = /^```[^]*?^```$|^.+(?:\n(?!```).+)*/gm;
const START_OF_ROW_OR_ITEM = /\n(?=\||- |\d+\. )/;

const levelOf = (block: string) => /^(#+) /.exec(block)?.[1]?.length;

/** Removes what mentions something: a row, an item, a paragraph, code, or a heading's section. */
export function withoutBlocks(markdown: string, mention: RegExp) {
  const kept: string[] = [];
  let skippedLevel: number | undefined;

  for (const block of markdown.match(BLOCK) ?? []) {
    const level = levelOf(block);
    if (level && level <= (skippedLevel ?? Infinity)) {
      skippedLevel = mention.test(block) ? level : undefined;
    }
    if (skippedLevel) continue;
    const parts = block.startsWith('```') ? [block] : block.split(START_OF_ROW_OR_ITEM);
    const rest = parts.filter((part) => !mention.test(part));
    const isBareTableHead = block.startsWith('|') && rest.length <= 2;
    if (rest.length > 0 && !isBareTableHead) kept.push(rest.join('\n'));
  }
  return `${kept.filter(isNotBareHeading).join('\n\n')}\n`;
}

function isNotBareHeading(block: string, index: number, blocks: string[]) {
  const level = levelOf(block);
  return !level || (levelOf(blocks[index + 1] ?? '# End') ?? Infinity) > level;
}

import { withoutBlocks } from '../../scaffold/markdown';

test.each([
  ['a wrapped paragraph', 'One\nX two.\n\nThree.', 'Three.'],
  ['an item', '- one\n  X\n- two', '- two'],
  ['a row', '| a |\n| - |\n| X |\n| b |', '| a |\n| - |\n| b |'],
  ['a table with no row left', '| a |\n| - |\n| X |\n\nText.', 'Text.'],
  ['code with a blank line', '```\na\n\nX\n```\n\n```\n# b\n\nc\n```', '```\n# b\n\nc\n```'],
  ['a section', '## X\n\na\n\n### Inner\n\nb\n\n## Next\n\nc', '## Next\n\nc'],
  ['a heading with nothing left', '# Top\n\n## A\n\nX\n\n## B\n\nb', '# Top\n\n## B\n\nb'],
])('removes %s', (_, before, after) => {
  expect(withoutBlocks(before, /X/)).toBe(`${after}\n`);
});

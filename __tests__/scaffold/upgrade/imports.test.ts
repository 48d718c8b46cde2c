import { posix } from 'node:path';
import { lines, plan } from './support';

const code = (...names) => names.map((name) => `export const ${name} = 1;\n`).join('');

const base = {
  '.prettierrc.json': '{ "singleQuote": true, "printWidth": 60 }',
  'src/old/moved.ts': code('a', 'b'),
  'src/old/split.ts': code('stays', 'leaves', 'oldName', 'dropped'),
  'src/old/stub.ts': code('kept'),
  'src/old/gone.ts': code('gone'),
};
const template = {
  'src/old/moved.ts': null,
  'src/old/gone.ts': null,
  'src/new/index.ts': code('a', 'b', 'leaves'),
  'src/old/split.ts': code('stays', 'newName'),
  'src/old/stub.ts': "export * from '../new/real';\n",
  'src/new/real.ts': code('kept'),
};
const moves = {
  files: { 'src/old/moved.ts': 'src/new/index.ts', 'src/old/stub.ts': 'src/new/real.ts' },
  exports: {
    'src/old/split.ts': { leaves: 'src/new/index.ts', oldName: 'src/old/split.ts#newName' },
  },
  removed: { 'src/old/gone.ts': 'Use the other.', 'src/old/split.ts#dropped': 'Do without.' },
};

async function upgraded(text, others = {}) {
  const yours = { 'src/my.tsx': `${text}\n`, ...others };
  const result = await plan({ base, yours, template, moves });
  return { ...result, text: result.files['src/my.tsx'].trimEnd() };
}

test.each([
  "import { a, type b } from '%';",
  "import * as all from '%';",
  'import  {a}  from "%" // as the owner likes it',
  "import '%';",
  "export { a as c } from '%';",
  "export * from '%';",
  "const Page = () => <X load={() => import('%')} />;",
  "type A = typeof import('%').a;",
  "jest.mock('%', () => jest.requireActual('%'));",
  "const { a } = require('%');",
  "declare module '%' {}",
])('corrects %s', async (form) => {
  const { text, imports } = await upgraded(form.replaceAll('%', './old/moved'));
  expect([text, imports]).toEqual([form.replaceAll('%', './new'), []]);
});

test.each([
  "// import { a } from './old/moved';",
  "console.log('./old/moved');",
  "import { a } from 'old/moved';",
  "import { kept } from './old/stub';",
  'this is not code',
])('leaves %s', async (text) => {
  expect(await upgraded(text)).toMatchObject({ text, imports: [] });
});

test.each([
  ['./old/moved.js', './new/index.js'],
  ['./old/moved.ts?raw', './new/index.ts?raw'],
  ['@/old/moved', '@/new'],
])('keeps the style of %s', async (before, after) => {
  const paths = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' };
  expect((await upgraded(`import '${before}';`, paths)).text).toBe(`import '${after}';`);
});

test.each(['import', 'export', 'import type'])(
  '%s follows single exports, under their old names, and stays formatted',
  async (keyword) => {
    const before = `${keyword} {\n  stays,\n  leaves as mine,\n  oldName,\n} from './old/split';`;
    expect((await upgraded(before)).text.split(/(?<=;)\n/)).toEqual([
      keyword === 'import type'
        ? "import type {\n  stays,\n  newName as oldName,\n} from './old/split';"
        : `${keyword} { stays, newName as oldName } from './old/split';`,
      `${keyword} { leaves as mine } from './new';`,
    ]);
  },
);

test('an export that the owner added goes with its file', async () => {
  const edit = { 'src/old/stub.ts': code('kept', 'own') };
  const { text, imports } = await upgraded("import { own } from './old/stub';", edit);
  expect([text, imports]).toEqual(["import { own } from './new/real';", []]);
});

test.each([
  ["import { gone } from './old/gone';", 'gone of src/old/gone.ts is gone. Use the other.'],
  ["import { dropped } from './old/split';", 'dropped of src/old/split.ts is gone. Do without.'],
  [
    "import * as all from './old/split';\nall.leaves;",
    'leaves of src/old/split.ts is now leaves of src/new/index.ts.',
  ],
])('reports what it cannot correct: %s', async (text, message) => {
  expect(await upgraded(text)).toMatchObject({ text, imports: [`src/my.tsx: ${message}`] });
});

test('an edited file that moves takes its own imports along', async () => {
  const text = (...paths) => paths.map((path) => `import '${path}';\n`).join('') + lines('a');
  const { files, conflicts } = await plan({
    base: { 'a.ts': text('./b'), 'b.ts': '' },
    yours: { 'a.ts': text('./b', './my'), 'my.ts': '' },
    template: { 'a.ts': null, 'x/a.ts': text('../b') },
  });
  expect([files['x/a.ts'], conflicts]).toEqual([text('../b', '../my'), []]);
});

test.each([
  ['renamed', { 'my.ts': lines('a') }, "import './my';\n", []],
  ['deleted', {}, "import './a';\n", ['new.ts: a.ts is gone.']],
])('the template’s import of a file that the owner %s', async (_, added, text, imports) => {
  const template = { 'new.ts': "import './a';\n" };
  const result = await plan({
    base: { 'a.ts': lines('a') },
    yours: { 'a.ts': null, ...added },
    template,
  });
  expect([result.files['new.ts'], result.imports]).toEqual([text, imports]);
});

test.each([
  ['src/my.ts', 'open', './engine', []],
  ['src/my.ts', 'inner', './engine/a', [expect.stringContaining('inner is now internal')]],
  ['__tests__/my.ts', 'inner', '../src/engine/a', []],
  ['src/engine/my.ts', 'open', './a', []],
])('%s takes "%s" from %s, given an entry point', async (path, name, specifier, imports) => {
  const before = posix.relative(posix.dirname(path), 'src/a').replace(/^\w/, './$&');
  const result = await plan({
    base: { 'src/a.ts': code('open', 'inner') },
    yours: { [path]: `import { ${name} } from '${before}';` },
    template: {
      'src/a.ts': null,
      'src/engine/a.ts': code('open', 'inner'),
      'src/engine/index.ts': "export { open } from './a';",
    },
    moves: { files: { 'src/a.ts': 'src/engine/a.ts' }, entryPoints: ['src/engine/index.ts'] },
  });
  expect(result).toMatchObject({
    files: { [path]: `import { ${name} } from '${specifier}';` },
    imports,
  });
});

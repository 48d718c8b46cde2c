// These fail when the source drifts from the conventions in scaffold/omit.ts.
import { posix } from 'node:path';
import { readSource } from '../../scaffold/source';
import { parseEnvFile } from '../../server/settings/envFile';
import { readSettings } from '../../server/settings/read';
import { BACKEND_NAMES } from '../../src/settings';
import { linesMatching, project, projectCode, ROOT } from './support';

const IMPORT = /(?:from |import |import\()'(\.[^']*)'/g;
const LINK = /\]\((?![a-z]+:|#)([^)#]+)/g;
const ENDINGS = ['', '.ts', '.tsx', '/index.ts'];

function brokenReferences(files) {
  return Object.entries(files).flatMap(([name, text]) => {
    if (!/\.(md|[jt]sx?)$/.test(name)) return [];
    const exists = (path) =>
      path.startsWith('dist/') ||
      ENDINGS.some((ending) => path + ending in files) ||
      (name.endsWith('.md') && Object.keys(files).some((file) => file.startsWith(path)));
    return [...text.matchAll(name.endsWith('.md') ? LINK : IMPORT)]
      .filter(([, target]) => !exists(posix.join(name, '..', target)))
      .map(([, target]) => `${name} → ${target}`);
  });
}

describe.each([true, false])('with example: %s', (example) => {
  let files;
  beforeAll(async () => (files = await project({ example })));

  test('has what a project needs', () => {
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining([
        ...['.gitignore', '.env.example', '.github/workflows/ci.yml', 'README.md', 'docs/api.md'],
        ...['package-lock.json', '__tests__/auth/doLogin.test.ts', 'docs/template-license.txt'],
      ]),
    );
    expect('src/notes/feature.tsx' in files).toBe(example);
    expect(files['.env']).toBeUndefined();
  });

  test('has nothing that serves only this repository', () => {
    const upkeep = /scaffold|bench|size\.ts|upgrade|fixtures|library|^\.ci|^dist|install\.test/;
    expect(Object.keys(files).filter((name) => upkeep.test(name))).toEqual([]);
    const mention =
      /scaffold|auth create|run (bench|size)|pack:core|(?<!-)library\/|__tests__\/fixtures|_server\.py/;
    expect(linesMatching(files, mention)).toEqual([]);

    const manifest = JSON.parse(files['package.json']);
    expect(manifest).toMatchObject({ name: 'my-shop', private: true });
    expect([manifest.bin, manifest.files, manifest.scripts.prepare]).toEqual(Array(3).fill());
  });

  test('npm test runs only scripts that it has', () => {
    const { scripts } = JSON.parse(files['package.json']);
    const steps = /together\.js (.*) --$/.exec(scripts.test)[1].split(' ');
    expect(Object.keys(scripts)).toEqual(expect.arrayContaining(steps));
  });

  test('imports and links only to files that it has', () => {
    expect(brokenReferences(files)).toEqual([]);
  });

  test('never spells out the name that APP_NAME holds', () => {
    const found = linesMatching(files, /Saga(\s|%20|\+)Auth/);
    expect(found.filter((line) => !/^(docs\/|README)/.test(line))).toEqual([]);
  });
});

test('without the example, nothing mentions it', async () => {
  const files = await project({ example: false });
  expect(linesMatching(files, /notes|(new|add|delete) ?note\b/i)).toEqual([]);
});

test('a wiring file that has lost its line stops the scaffold', async () => {
  const source = readSource(ROOT).set('server/api.ts', 'export {};\n');
  await expect(project({ example: false }, source)).rejects.toThrow('server/api.ts');
});

test('keeps the locked versions of what it uses, and names no registry', async () => {
  const [ours, theirs] = [
    readSource(ROOT).get('package-lock.json'),
    (await projectCode())['package-lock.json'],
  ].map((text) => JSON.parse(text));
  const versions = ({ packages }) =>
    Object.entries(packages).flatMap(([path, { version }]) => (path ? [`${path}@${version}`] : []));
  expect(versions(ours)).toEqual(expect.arrayContaining(versions(theirs)));
  const { dependencies, devDependencies } = ours.packages[''];
  const isDropped = (name) => !(`node_modules/${name}` in theirs.packages);
  expect(Object.keys({ ...dependencies, ...devDependencies }).filter(isDropped)).toEqual([
    'puppeteer-core',
  ]);
  expect([theirs.name, theirs.packages[''].name]).toEqual(['my-shop', 'my-shop']);
  expect(JSON.stringify(theirs)).not.toContain('"resolved"');
});

test.each(BACKEND_NAMES.slice(1))('--backend %s gives settings that start', async (backend) => {
  const files = await projectCode({ backend });
  expect(readSettings(parseEnvFile(Buffer.from(files['.env']))).browser.backend).toBe(backend);
  expect(files['README.md']).toContain(files['.env']);
});

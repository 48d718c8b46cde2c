// What was written by the released manual, and the released step tests, on today's source.
import { spawnSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

const root = join(__dirname, '../..');
const released = (name) =>
  readFileSync(join(root, '__tests__/fixtures/released-0.1.0', name), 'utf8');
const COPIED = [
  ...['src', 'server', 'public', '__tests__/support', 'index.html', 'package.json'],
  ...['tsconfig.json', 'jest.config.ts', 'vite.config.ts'],
];
let project;

function write(path, text) {
  mkdirSync(dirname(join(project, path)), { recursive: true });
  writeFileSync(join(project, path), text);
}

function run(tool, ...args) {
  const command = [join(root, 'node_modules', tool), ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, {
    cwd: project,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(stdout + stderr);
  return stdout;
}

beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'released-manual-'));
  for (const name of COPIED) cpSync(join(root, name), join(project, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(project, 'node_modules'), 'junction');

  const manual = released('private-feature.md') + released('auth-flow.md');
  for (const [, code, path] of manual.matchAll(/^```tsx?\n(\/\/ (\S+)\n[^]*?)^```/gm))
    write(path, code);
  for (const name of ['doLogin.test.ts', 'doLogout.test.ts']) {
    write(`__tests__/auth/${name}`, released(`${name}.txt`));
  }
  const imports = ['motto', 'invite'].map(
    (name) => `import { ${name}Feature } from '../${name}/feature';\n`,
  );
  const list = readFileSync(join(root, 'src/app/features.ts'), 'utf8');
  write(
    'src/app/features.ts',
    imports.join('') + list.replace(/^];/m, 'mottoFeature, inviteFeature];'),
  );
});
afterAll(() => rmSync(project, { recursive: true }));

test('its two features pass the type check, and build', () => {
  run('typescript/bin/tsc');
  run('vite/bin/vite.js', 'build', '--configLoader=runner');
  const chunks = JSON.parse(readFileSync(join(project, 'dist/client/.vite/manifest.json'), 'utf8'));
  expect(Object.keys(chunks)).toEqual(
    expect.arrayContaining(['src/motto/MottoPage.tsx', 'src/invite/InvitePage.tsx']),
  );
}, 300_000);

test('their tests and the step tests of doLogin and doLogout pass unchanged', () => {
  const only = ['--testPathPatterns', '__tests__.(auth|motto|invite)'];
  const result = JSON.parse(run('jest/bin/jest.js', '--json', '-i', ...only));
  expect(result).toMatchObject({ numPassedTestSuites: 4, numPassedTests: 13, numTotalTests: 13 });
}, 300_000);

import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../package.json';
import { tempFolder } from '../support/server';
import { ROOT } from './support';

let clone;
beforeEach(() => {
  clone = tempFolder();
  for (const name of ['bin', 'scaffold', 'server', 'src', 'package.json', 'tsconfig.json']) {
    cpSync(join(ROOT, name), join(clone, name), { recursive: true });
  }
});
afterEach(() => rmSync(clone, { recursive: true }));

const node = (...args) => spawnSync(process.execPath, args, { cwd: clone, encoding: 'utf8' });

test('says to install the packages', () => {
  const { status, stderr } = node('bin/saga-auth.js');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Run "npm install"')]);
});

test.each(['18.20.4', '20.9.0'])('says that Node.js %s is too old', (old) => {
  const pretend = `Object.defineProperty(process.versions, 'node', { value: '${old}' })`;
  const { status, stderr } = node(`--import=data:text/javascript,${pretend}`, 'bin/saga-auth.js');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Node.js 20.19 or later')]);
});

test.each([
  [['--help'], 'saga-auth create DIR'],
  [['--version'], version],
  [['create', '--help'], '--no-example'],
  [['upgrade', '--help'], '--dry-run'],
])('answers %j without a build', (args, answer) => {
  symlinkSync(join(ROOT, 'node_modules'), join(clone, 'node_modules'), 'junction');
  const { status, stdout } = node('bin/saga-auth.js', ...args);
  expect([status, stdout]).toEqual([0, expect.stringContaining(answer)]);
  expect(existsSync(join(clone, 'dist'))).toBe(false);
});

import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '../support/server';
import { expectWorkingApp, freshClone, MINUTES, newFolder } from './installSupport';
import { run, whileServing } from './installSupport';

jest.setTimeout(10 * MINUTES);

let temp;
beforeEach(() => (temp = tempFolder()));
afterEach(() => rmSync(temp, { recursive: true }));

test('a fresh clone starts after npm ci, and again without the development packages', async () => {
  const clone = await freshClone(newFolder(temp, 'clone'));
  await run(clone, 'npm', 'ci');
  await whileServing(clone, ['npm', 'start'], expectWorkingApp);

  rmSync(join(clone, 'data'), { recursive: true });
  await run(clone, 'npm', 'ci', '--omit=dev');
  expect(existsSync(join(clone, 'node_modules/vite'))).toBe(false);
  await whileServing(clone, ['npm', 'start'], expectWorkingApp);

  rmSync(join(clone, 'dist'), { recursive: true });
  await expect(run(clone, 'npm', 'start')).rejects.toThrow('npm install --include=dev');
});

test('with NODE_ENV=production, npm ci builds a fresh clone and keeps no tools', async () => {
  const folder = await freshClone(newFolder(temp, 'production'));
  const npm = (...args) => run(folder, 'env', 'NODE_ENV=production', 'npm', ...args);
  const serve = () => whileServing(folder, ['npm', 'start'], expectWorkingApp, production());
  const production = () => ({ NODE_ENV: 'production', DATA_DIR: mkdtempSync(join(temp, 'data')) });

  await npm('ci');
  expect(await serve()).not.toMatch(/Building|has changed/);
  await expect(npm('test')).rejects.toThrow('npm install --include=dev');
  expect(await run(folder, 'git', 'status', '--short')).toBe('');

  writeFileSync(join(folder, 'public/new.txt'), 'New');
  expect(await serve()).toContain('Run "npm run build"');
  await npm('run', 'build');
  expect(existsSync(join(folder, 'dist/client/new.txt'))).toBe(true);
  expect(existsSync(join(folder, 'node_modules/vite'))).toBe(false);
});

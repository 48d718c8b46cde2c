import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, tempFolder } from '../support/server';
import { expectWorkingApp, MINUTES, ROOT, run, whileServing } from './installSupport';

// install.test.ts shows that a package writes the same files.
jest.setTimeout(15 * MINUTES);

let temp;
beforeEach(() => (temp = tempFolder()));
afterEach(() => rmSync(temp, { recursive: true }));

async function createAndInstall(name, ...options) {
  await run(temp, process.execPath, join(ROOT, 'bin/saga-auth.js'), 'create', name, ...options);
  const project = join(temp, name);
  const locked = () => JSON.parse(readFileSync(join(project, 'package-lock.json'), 'utf8'));
  const before = locked();
  await run(project, 'npm', 'install');
  expect(locked()).toMatchObject(before);
  return project;
}

const loginPage = async (url) => (await fetch(`${url}/login`)).text();

test('with the example, another back end and an odd name', async () => {
  const project = await createAndInstall('Zoë & Co', '--backend', 'simplejwt');
  const AUTH_URL = `http://127.0.0.1:${await freePort()}`;
  const check = async (url) => {
    const html = await loginPage(url);
    expect(html).toContain('"backend":"simplejwt"');
    expect(html).toContain('Zoë &amp; Co</a>');
  };
  await whileServing(project, ['npm', 'start'], check, { AUTH_URL });
  // Only what the other project lacks or a name could break. upgrade.test.ts lints one with the example.
  await run(project, 'npx', 'prettier', '--check', '.');
  await run(
    project,
    'npx',
    'jest',
    '--testPathPatterns=/notes/|server/notes|journey|/cli|auth/twoFactor',
  );
});

test('without the example', async () => {
  const project = await createAndInstall('my-shop', '--no-example');
  await whileServing(project, ['npm', 'start'], async (url) => {
    await expectWorkingApp(url);
    expect(await loginPage(url)).toContain('<title>Log in · my-shop</title>');
    expect((await fetch(`${url}/api/notes`)).status).toBe(404);
  });
  // The other tests are this repository's own, on the same code.
  const nearTheExample = '__tests__/(app|auth)/|journey|lifecycle|server/pages';
  await run(project, 'npm', 'test', '--', `--testPathPatterns=${nearTheExample}`);
});

import { isNewer } from '../../../scaffold/upgrade/versions';
import { plan } from './support';

const json = (value, indent = 2) => `${JSON.stringify(value, null, indent)}\n`;

async function merge(path, ...texts) {
  const [base, yours, template] = texts.map((text) => ({ [path]: text }));
  const { files, conflicts } = await plan({ base, yours, template });
  return { text: files[path], conflicts };
}

test('package.json merges by field, in the owner’s indentation', async () => {
  const merged = await merge(
    'package.json',
    json({ version: '0.1.0', dependencies: { a: '1', d: '1', e: '1' } }),
    json({ version: '3.0.0', dependencies: { a: '1', c: '1', d: '1', e: '1' } }, 4),
    json({ version: '0.1.0', dependencies: { a: '2', b: '1', d: '1' } }),
  );
  const text = json({ version: '3.0.0', dependencies: { a: '2', b: '1', c: '1', d: '1' } }, 4);
  expect(merged).toEqual({ text, conflicts: [] });
});

test('package.json has markers around the one value that both changed', async () => {
  const scripts = (test, more) => json({ scripts: { test, ...more, z: 'z' } });
  const sides = [scripts('a'), scripts('b'), scripts('c', { z: 'z' })];
  const { text, conflicts } = await merge('package.json', ...sides);
  expect(text).toContain('<<<<<<< yours\n    "test": "b",\n=======\n    "test": "c",\n>>>>>>>');
  expect(conflicts).toHaveLength(1);
});

test('the lock keeps the owner’s packages and what they need, and takes the template’s', async () => {
  const ranges = (names) => Object.fromEntries([...names].map((name) => [name, '*']));
  const lock = (direct, versions) => {
    const entries = Object.entries(versions).map(([name, version]) => [
      `node_modules/${name}`,
      { version, ...(name === 'm' && { dependencies: ranges('n') }) },
    ]);
    const root = { dependencies: ranges(direct) };
    return json({ lockfileVersion: 3, packages: { '': root, ...Object.fromEntries(entries) } });
  };
  const merged = await merge(
    'package-lock.json',
    lock('abcnx', { a: '1', b: '1', c: '1', n: '1', x: '1' }),
    lock('abcmnx', { a: '1', b: '10', c: '2', m: '1', n: '1', x: '1' }),
    lock('abct', { a: '2', b: '9', c: '3', t: '1' }),
  );
  const text = lock('abcmt', { a: '2', b: '10', c: '3', m: '1', n: '1', t: '1' });
  expect(merged).toEqual({ text, conflicts: [] });
});

test.each([
  ['0.10.0', '0.9.0'],
  ['1.0.0', '1.0.0-beta.2'],
  ['1.0.0-beta.10', '1.0.0-beta.2'],
])('%s is newer than %s', (newer, older) => {
  expect([isNewer(newer, older), isNewer(older, newer), isNewer(older, older)]).toEqual([
    true,
    false,
    false,
  ]);
});

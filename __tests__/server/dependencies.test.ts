import { readFileSync } from 'node:fs';
import { satisfies } from 'semver';

const { engines } = JSON.parse(readFileSync('package.json', 'utf8'));
const packages = Object.entries(JSON.parse(readFileSync('package-lock.json', 'utf8')).packages);

// With two, Better Auth's check of the schema at start silently does nothing.
test('there is one copy of @better-auth/core', () => {
  const paths = packages.map(([path]) => path).filter((path) => path.endsWith('@better-auth/core'));
  expect(paths).toEqual(['node_modules/@better-auth/core']);
});

// This is why package.json pins light-my-request, which only Fastify uses: later versions bring a
// `cookie` that wants a newer Node.js, and an installed package has no lock file to hold it back.
test('no production dependency demands a newer Node.js than we do', () => {
  const oldest = `${engines.node.replace('>=', '')}.0.0`.split('.', 3).join('.');
  const demands = packages.filter(
    ([, entry]) => !entry.dev && !entry.devOptional && entry.engines?.node,
  );
  const tooNew = demands.filter(([, entry]) => !satisfies(oldest, entry.engines.node));
  expect(demands.length).toBeGreaterThan(1);
  expect(tooNew.map(([path, entry]) => `${path} ${entry.engines.node}`)).toEqual([]);
});

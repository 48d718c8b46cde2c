/** @jest-config-loader esbuild-register */
import { availableParallelism } from 'node:os';
import type { Config } from 'jest';

const shared: Config = {
  transform: {
    '\\.[jt]sx?$': [
      '@swc/jest',
      { jsc: { target: 'es2022', transform: { react: { runtime: 'automatic' } } } },
    ],
  },
  // These packages ship only as ES modules.
  transformIgnorePatterns: ['/node_modules/(?!(jose|oauth4webapi)/)'],
  moduleNameMapper: { '\\.css$': '<rootDir>/__tests__/support/noStyles.ts' },
  modulePathIgnorePatterns: ['<rootDir>/dist'],
};

const folder = (name: string) => `<rootDir>/__tests__/${name}/`;
const testsIn = (name: string) => `${folder(name)}**/*.test.ts`;

/** Folders of tests that need no server, but are too slow for `npm run test:quick`. */
// prettier-ignore
const LONG = [
  'docs',
  'model',
  'scaffold',
];

// Jest keeps a value that is set, and React's production build cannot be tested.
Object.assign(process.env, { NODE_ENV: 'test' });

export default {
  testTimeout: 120_000,
  // Many tests wait on a timer, so it takes more workers than cores to keep the cores busy.
  maxWorkers: Math.min(availableParallelism() + 2, 8),
  testSequencer: '<rootDir>/__tests__/support/slowestFirst.ts',
  // After a long run, a worker with nothing left open can take more than Jest's 500 ms to exit.
  // A handle that a test leaves open still brings the warning.
  workerGracefulExitTimeout: 10_000,
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
      testPathIgnorePatterns: [...LONG, 'server', 'browser', 'services'].map(folder),
    },
    {
      ...shared,
      displayName: 'pages',
      testMatch: ['<rootDir>/__tests__/**/*.test.tsx'],
      testEnvironment: `${folder('support')}domEnvironment.ts`,
      setupFilesAfterEnv: ['@testing-library/jest-dom'],
    },
    { ...shared, displayName: 'long', testMatch: LONG.map(testsIn) },
    // These run the production build.
    {
      ...shared,
      displayName: 'server',
      globalSetup: `${folder('support')}build.ts`,
      testMatch: [testsIn('server')],
    },
    ...['browser', 'services'].map((name) => ({
      ...shared,
      displayName: name,
      globalSetup: `${folder('support')}buildAndFindChrome.ts`,
      testEnvironment: `${folder('support')}browserEnvironment.ts`,
      testMatch: [testsIn(name)],
    })),
  ],
} satisfies Config;

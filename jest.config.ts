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

export default {
  testTimeout: 120_000,
  // Most tests wait on a server or a browser, so every core gets a worker, up to a point.
  maxWorkers: Math.min(availableParallelism(), 6),
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['<rootDir>/__tests__/**/*.test.ts'],
      testPathIgnorePatterns: ['server', 'browser', 'services'].map(folder),
    },
    {
      ...shared,
      displayName: 'pages',
      testMatch: ['<rootDir>/__tests__/**/*.test.tsx'],
      testEnvironment: '<rootDir>/__tests__/support/domEnvironment.ts',
      setupFilesAfterEnv: ['@testing-library/jest-dom'],
    },
    ...['server', 'browser', 'services'].map((name) => ({
      ...shared,
      displayName: name,
      // These run the production build.
      globalSetup: `${folder('support')}${name === 'server' ? 'build' : 'buildAndFindChrome'}.ts`,
      testMatch: [`${folder(name)}**/*.test.ts`],
    })),
  ],
} satisfies Config;

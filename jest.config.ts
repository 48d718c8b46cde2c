/** @jest-config-loader esbuild-register */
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
  modulePathIgnorePatterns: ['<rootDir>/dist'],
};

/** For tests that run the production build. */
const built: Config = { ...shared, globalSetup: '<rootDir>/__tests__/support/build.ts' };

const folder = (name: string) => `<rootDir>/__tests__/${name}/`;

export default {
  testTimeout: 120_000,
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
      ...built,
      displayName: name,
      testMatch: [`${folder(name)}**/*.test.ts`],
    })),
  ],
} satisfies Config;

import { devDependencies as versions, engines, license, version } from '../package.json';

export const ENTRY_POINTS = {
  '.': 'src/session/index',
  './backends': 'library/backends',
  './react': 'library/react',
  './testing': 'src/session/testing/index',
};

const ownDependencies = ['jwt-decode', 'oauth4webapi', 'typed-redux-saga'] as const;

/** The library's package.json. */
export const manifest = {
  name: 'saga-auth-core',
  version,
  description: 'A login for Redux apps that stays right across tabs, bad networks and late replies',
  keywords: ['redux', 'redux-saga', 'authentication', 'jwt', 'oidc'],
  license,
  type: 'module',
  sideEffects: false,
  engines,
  // For tools that do not read `exports`.
  main: `./${ENTRY_POINTS['.']}.js`,
  types: `./${ENTRY_POINTS['.']}.d.ts`,
  typesVersions: {
    '*': Object.fromEntries(
      Object.entries(ENTRY_POINTS)
        .slice(1)
        .map(([name, file]) => [name.slice(2), [`./${file}.d.ts`]]),
    ),
  },
  exports: {
    ...Object.fromEntries(
      Object.entries(ENTRY_POINTS).map(([name, file]) => [
        name,
        { types: `./${file}.d.ts`, default: `./${file}.js` },
      ]),
    ),
    './package.json': './package.json',
  },
  dependencies: Object.fromEntries(ownDependencies.map((name) => [name, versions[name]])),
  peerDependencies: { '@reduxjs/toolkit': '^2.0.0', 'redux-saga': '^1.3.0', react: '>=18' },
  peerDependenciesMeta: { react: { optional: true } },
};

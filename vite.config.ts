import { createRequire } from 'node:module';
import { join } from 'node:path';
import { minify } from '@swc/core';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const routerPackage = createRequire(import.meta.url).resolve('react-router/package.json');

/** React Router ships a production build, but its `exports` always pick the development one. */
const productionRouter = {
  'react-router/dom': join(routerPackage, '../dist/production/dom-export.mjs'),
  'react-router': join(routerPackage, '../dist/production/index.mjs'),
};

/** Lets the bundler drop components that nothing renders. `import_react` is its name for React. */
const manualPureFunctions = ['createContext', 'forwardRef', 'memo'].map(
  (name) => `import_react.${name}`,
);

/**
 * Giving a component a `displayName` counts as using it, which would keep <Form> and others in. So
 * does the `contextType` of an error boundary, which matters only to React Server Components.
 */
const dropRouterNames: Plugin = {
  name: 'drop-router-names',
  apply: 'build',
  transform: {
    filter: { id: /react-router.dist.production/ },
    handler: (code) => ({
      code: code.replace(/^\w+\.(displayName = "\w+"|contextType = RSCRouterContext);$/gm, ''),
      map: null,
    }),
  },
};

/** A <Link> prefetches only in React Router's framework mode, but carries the code for it anyway. */
const dropRouterPrefetch: Plugin = {
  name: 'drop-router-prefetch',
  apply: 'build',
  transform: {
    filter: { id: /react-router.dist.production/ },
    handler: (code) => ({
      code: code
        .replace(/= usePrefetchBehavior\([^)]*\)/, '= []')
        .replace('return shouldPrefetch && ', 'return false && '),
      map: null,
    }),
  },
};

/** The engine does nothing on import, so each part of it can load with the first page to use it. */
const moduleSideEffects = [{ test: /src.session.(\w+.)?\w+\.ts$/, sideEffects: false }];

/**
 * SWC inlines and drops what Vite's minifier leaves, which takes a kilobyte off the main script.
 * React DOM comes optimised already, and would only grow.
 */
const minifyAgain: Plugin = {
  name: 'minify-again',
  // It would put a source map out of step.
  apply: ({ build }) => !build?.ssr && !build?.sourcemap && build?.minify !== false,
  generateBundle: {
    order: 'post',
    async handler(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !file.isEntry) continue;
        const options = { module: true, ecma: 2022, compress: { passes: 3 } } as const;
        file.code = (await minify(file.code, options)).code;
      }
    },
  },
};

/** With this first line, Chromium compiles a script while it downloads, off the main thread. */
const compileEarly: Plugin = {
  name: 'compile-early',
  // The added line would put a source map out of step.
  apply: ({ build }) => !build?.ssr && !build?.sourcemap,
  generateBundle: {
    order: 'post',
    handler(_options, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type !== 'chunk' || !(file.isEntry || file.name === 'mount')) continue;
        file.code = `//# allFunctionsCalledOnLoad\n${file.code}`;
      }
    },
  },
};

export default defineConfig(({ command }) => ({
  plugins: [react(), dropRouterNames, dropRouterPrefetch, minifyAgain, compileEarly],
  // Settings are read when the server starts; none is built in.
  envDir: false,
  // Scripts and styles find each other from where they are, so one build works under any path.
  experimental: {
    renderBuiltUrl: (_, { hostType, ssr }) => ({ relative: hostType !== 'html' && !ssr }),
  },
  resolve: { alias: command === 'build' ? productionRouter : {} },
  build: {
    outDir: 'dist/client',
    manifest: true,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      treeshake: { manualPureFunctions, moduleSideEffects },
      checks: { bundlerTimings: false },
    },
  },
}));

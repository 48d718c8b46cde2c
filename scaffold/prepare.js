// npm runs this after an install in a checkout, before a pack, and when it installs from git.
import { copyFileSync } from 'node:fs';
import { build, isStale, needsBuild } from '../bin/build.js';
import { hasBuildTools, hasDependencies, inRoot, requireNode } from '../bin/environment.js';
import { npmIn, withBuildTools } from '../bin/npm.js';
import { isGlobalFromGit, repairGlobalInstall } from './globalFromGit.js';

requireNode();
if (isGlobalFromGit) repairGlobalInstall(npmIn);

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
if (!hasBuildTools() && (isPacking || isGlobalFromGit || !hasDependencies())) {
  npmIn(inRoot(), 'ci --include=dev');
}

// After an install for production there are no tools, and a build that is current stays.
if (hasBuildTools() || isStale()) await withBuildTools(buildPackage);

async function buildPackage() {
  if (needsBuild()) build();
  const vite = await import('vite');
  await vite.build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: { ssr: 'scaffold/cli.ts', outDir: 'dist/scaffold', target: 'node20', minify: true },
  });
  // npm leaves these two out of a package, but a new project needs them.
  for (const name of ['.gitignore', 'package-lock.json']) {
    copyFileSync(inRoot(name), inRoot('dist/scaffold', `${name}.packed`));
  }
}

// npm runs this after an install in a checkout, before a pack, and when it installs from git.
import { execSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { build, needsBuild } from '../bin/build.js';
import { hasBuildTools, hasDependencies, inRoot, requireNode } from '../bin/environment.js';
import { isGlobalFromGit, repairGlobalInstall } from './globalFromGit.js';

/** These undo the flags of the npm command that is running this, which a child inherits. */
const LOCAL = '--ignore-scripts --global=false --location=project --dry-run=false --prefix .';
const npmIn = (cwd, command) =>
  execSync(`npm ${command} ${LOCAL}`, { cwd, stdio: ['ignore', 2, 2] });

requireNode();
if (isGlobalFromGit) repairGlobalInstall(npmIn);

const isPacking = ['pack', 'publish'].includes(process.env.npm_command);
if (!hasBuildTools() && (isPacking || isGlobalFromGit || !hasDependencies())) {
  npmIn(inRoot(), 'ci --include=dev');
}

// After `npm ci --omit=dev` there are no tools, and the build that is there stays.
if (hasBuildTools()) {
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

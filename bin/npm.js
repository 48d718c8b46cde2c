import { execSync } from 'node:child_process';
import { hasBuildTools, inRoot, isPackage } from './environment.js';

/** These undo the flags of the npm command that is running this, which a child inherits. */
const LOCAL = '--ignore-scripts --global=false --location=project --dry-run=false --prefix .';

export const npmIn = (cwd, command) =>
  execSync(`npm ${command} ${LOCAL}`, { cwd, stdio: ['ignore', 2, 2] });

/** With NODE_ENV=production or --omit=dev, npm leaves out the tools that a build needs. */
export async function withBuildTools(work) {
  if (hasBuildTools() || isPackage) return work();
  console.error('Installing the development packages, for as long as the build takes…');
  npmIn(inRoot(), 'install --include=dev --no-save');
  await work();
  npmIn(inRoot(), 'prune --omit=dev --no-save');
}

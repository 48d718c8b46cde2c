// This must load on an old Node.js too, in order to say that it is too old.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));
export const inRoot = (...parts) => join(root, ...parts);

export function stop(message) {
  console.error(message);
  process.exit(1);
}

export function requireNode() {
  const { engines } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  const [oldest, current] = [engines.node.replace('>=', ''), process.versions.node];
  if (current.localeCompare(oldest, 'en', { numeric: true }) < 0) {
    stop(`This needs Node.js ${oldest} or later, but runs on ${current}. Install a newer one.`);
  }
}

function isInstalled(name) {
  const folders = createRequire(import.meta.url).resolve.paths(name);
  const ownFolders = folders.filter((folder) => root.startsWith(dirname(folder)));
  return ownFolders.some((folder) => existsSync(join(folder, name)));
}

/** Installed as a package, it comes built, and any Vite nearby belongs to someone else. */
export const isPackage = basename(dirname(root)) === 'node_modules';

export const hasDependencies = () => isInstalled('fastify');
export const hasBuildTools = () => !isPackage && ['vite', 'tsx'].every(isInstalled);

export function requireDependencies() {
  if (!hasDependencies()) stop(`The packages are not installed. Run "npm install" in ${root}.`);
}

export function requireBuildTools() {
  if (hasBuildTools()) return;
  stop(
    isPackage
      ? 'This package was installed without its build. Install it again, and let its scripts run.'
      : 'This needs the development packages, which npm leaves out when NODE_ENV is production. ' +
          `In ${root}, run "npm install --include=dev". To serve the app, "npm run build" is enough.`,
  );
}

// To prepare a git URL, npm runs `npm install` in a temporary clone, and then packs the clone. Under
// `--global`, that child is global too: it replaces the half-installed package with a link to the
// clone. npm would go on to delete the clone, and report success.
import { execSync } from 'node:child_process';
import { lstatSync, mkdirSync, readFileSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { inRoot } from '../bin/environment.js';

export const isGlobalFromGit =
  process.env.npm_config_global === 'true' && basename(inRoot()).startsWith('git-clone');

/** Runs twice. In the child, it puts the folder back; before the packing, the dependencies. */
export function repairGlobalInstall(npmIn) {
  const { name, dependencies } = JSON.parse(readFileSync(inRoot('package.json'), 'utf8'));
  const folder = join(execSync('npm root --global', { encoding: 'utf8' }).trim(), name);
  const found = lstatSync(folder, { throwIfNoEntry: false });
  if (!found) return;

  if (found.isSymbolicLink()) {
    unlinkSync(folder);
    mkdirSync(folder, { recursive: true });
  }
  if ('_PACOTE_NO_PREPARE_' in process.env) return;
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true, maxRetries: 10 });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
  npmIn(folder, 'install --no-package-lock');
}

// Writes saga-auth-core-VERSION.tgz into the repository's root, or into the folder given.
import { execSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildLibrary, inTemporaryFolder } from './build';
import { manifest } from './manifest';

const tarball = `${manifest.name}-${manifest.version}.tgz`;
const target = resolve(process.argv[2] ?? '.', tarball);

inTemporaryFolder((folder) => {
  buildLibrary(folder);
  execSync('npm pack --loglevel=error', { cwd: folder });
  copyFileSync(join(folder, tarball), target);
});
console.log(target);

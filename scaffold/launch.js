import { existsSync } from 'node:fs';
import { hasBuildTools, inRoot } from '../bin/environment.js';

/** A checkout runs the source. A package has no tools for that, so prepare.js gives it a bundle. */
export async function launch(importSource) {
  const useBundle = !hasBuildTools() && existsSync(inRoot('dist/scaffold/cli.js'));
  const { main } = await (useBundle
    ? import('../dist/scaffold/cli.js')
    : importSource('../scaffold/cli.ts'));
  await main(inRoot(), process.argv.slice(2));
}

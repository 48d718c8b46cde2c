// Plain JavaScript, because it runs before anything has been compiled.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const inRoot = (...parts) => join(root, ...parts);
const STAMP = inRoot('dist', 'sources.sha256');
const SOURCES = [
  ...['src', 'server', 'public', 'scripts'],
  ...['index.html', 'vite.config.ts', 'package.json', 'package-lock.json'],
];

/** Contents, not times: a checkout or a copy changes the times of files that are the same. */
function hashInto(hash, path) {
  if (!existsSync(inRoot(path))) return hash;
  if (statSync(inRoot(path)).isFile()) return hash.update(path).update(readFileSync(inRoot(path)));
  const children = readdirSync(inRoot(path)).map((name) => join(path, name));
  return children.sort().reduce(hashInto, hash);
}

// An installed package comes built, and without the tools to build it.
if (existsSync(inRoot('node_modules', 'vite'))) {
  const sources = SOURCES.reduce(hashInto, createHash('sha256')).digest('hex');
  if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== sources) {
    console.error('Building the app…');
    const command = ['--import', 'tsx', 'scripts/build.ts'];
    execFileSync(process.execPath, command, { cwd: root, stdio: ['ignore', 2, 2] });
    writeFileSync(STAMP, sources);
  }
}

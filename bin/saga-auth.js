#!/usr/bin/env node
import { build, isStale, needsBuild } from './build.js';
import {
  hasBuildTools,
  requireBuildTools,
  requireDependencies,
  requireNode,
} from './environment.js';

const args = process.argv.slice(2);
const isForScaffold = ['create', 'upgrade'].includes(args[0]);
const onlyAsks = args.some((arg) => ['--help', '-h', '--version', '-v'].includes(arg));

async function importSource(path) {
  requireBuildTools();
  (await import('tsx/esm/api')).register({ tsconfig: false });
  return import(path);
}

async function main() {
  requireNode();
  requireDependencies();
  if (isForScaffold) return (await import('../scaffold/launch.js')).launch(importSource);
  if (needsBuild()) {
    if (onlyAsks) return importSource('../server/cli.ts');
    build();
  } else if (!hasBuildTools() && isStale()) {
    console.error('The source has changed since this build. Run "npm run build" to serve the new.');
  }
  await import('../dist/server/cli.js');
}

// Not awaited: an old Node.js could not parse that, and so could not say what is wrong.
main();

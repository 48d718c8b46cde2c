// Runs npm scripts side by side, since most of them keep only one core busy.
// In `together.js a b c -- x`, the last script gets `x` and prints as it goes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { requireBuildTools } from '../bin/environment.js';

const words = process.argv.slice(2);
const names = words.slice(0, words.indexOf('--'));
const args = words.slice(names.length + 1);

/** Gives the name if the script fails. The others' output comes in one piece, when they end. */
async function run(name) {
  const isLast = name === names.at(-1);
  const command = [process.env.npm_execpath, 'run', name, ...(isLast ? ['--', ...args] : [])];
  const child = spawn(process.execPath, command, { stdio: isLast ? 'inherit' : 'pipe' });
  const output = [];
  for (const stream of [child.stdout, child.stderr])
    stream?.on('data', (part) => output.push(part));
  const [status] = await once(child, 'close');
  process.stdout.write(Buffer.concat(output));
  return status === 0 ? [] : [name];
}

requireBuildTools();
const failed = (await Promise.all(names.map(run))).flat();
if (failed.length > 0) {
  console.error(`\nFailed: ${failed.map((name) => `npm run ${name}`).join(', ')}`);
  process.exitCode = 1;
}

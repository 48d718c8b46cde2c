import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOCK_PATIENCE, REQUEST_TIMEOUT } from '../../../src/platform/waits';

const BUILD = join(__dirname, '../../../dist/client');

/** The path of one of the app's scripts. */
export function scriptOf(name) {
  const files = readdirSync(join(BUILD, 'assets'));
  return `/assets/${files.find((file) => new RegExp(`^${name}-.*\\.js$`).test(file))}`;
}

/** Runs in the page. Timers of these lengths never fire. */
export function dropTimers(lengths) {
  const { setTimeout } = window;
  window.setTimeout = (run, ms, ...args) => lengths.includes(ms) || setTimeout(run, ms, ...args);
}

/** A test that holds a reply back must not race the app's time-outs on a slow machine. */
export function serveWithoutTimeOuts(network) {
  const path = scriptOf('index');
  const start = `(${dropTimers})([${REQUEST_TIMEOUT}, ${LOCK_PATIENCE}]);\n`;
  const body = start + readFileSync(join(BUILD, path), 'utf8');
  network.answer(path, { status: 200, headers: { 'content-type': 'text/javascript' }, body });
}

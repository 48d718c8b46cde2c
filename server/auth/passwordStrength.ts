import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { createQueue } from './queue';

const MIN_GUESSES = 10_000_000;
/** Its word lists take memory, so the thread ends when no one has chosen a password for this long. */
const IDLE_MS = 15_000;

// As text, so that it runs the same from the source and from the bundle.
const ESTIMATOR = `
  const { parentPort, workerData } = require('node:worker_threads');
  const [{ ZxcvbnFactory }, { adjacencyGraphs, dictionary }] = workerData.map((path) => require(path));
  const zxcvbn = new ZxcvbnFactory({ dictionary, graphs: adjacencyGraphs, l33tMaxSubstitutions: 8 });
  parentPort.on('message', ([text, words]) => parentPort.postMessage(zxcvbn.check(text, words).guesses));
`;

let worker: Worker | undefined;
let idle: NodeJS.Timeout | undefined;
const inTurn = createQueue(1);

function start() {
  const require = createRequire(import.meta.url);
  const paths = ['core', 'language-common'].map((name) => require.resolve(`@zxcvbn-ts/${name}`));
  return new Worker(ESTIMATOR, { eval: true, workerData: paths, execArgv: [] }).on('error', stop);
}

function stop() {
  void worker?.terminate();
  worker = undefined;
}

/**
 * Few listed passwords are 15 characters long. People get there by repeating one, adding digits or
 * running along the keyboard, and zxcvbn sees through those. It takes up to a tenth of a second,
 * so it has a thread of its own.
 */
export const isGuessable = (password: string, words: string[]) =>
  inTurn(async () => {
    clearTimeout(idle);
    worker ??= start();
    worker.postMessage([password, words]);
    const [guesses] = (await once(worker, 'message')) as [number];
    idle = setTimeout(stop, IDLE_MS).unref();
    return guesses < MIN_GUESSES;
  });

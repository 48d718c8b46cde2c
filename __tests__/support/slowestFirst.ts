import { readFileSync } from 'node:fs';
import Sequencer from '@jest/test-sequencer';

const SLOWEST_FIRST = ['long', 'browser', 'server'];

function rank({ context, path }) {
  const raisesTimeLimit = readFileSync(path, 'utf8').includes('jest.setTimeout(');
  if (raisesTimeLimit || path.endsWith('postgresSuite.test.ts')) return -2;
  if (/services.(browsers|postgresBrowser)/.test(path)) return -1;
  const index = SLOWEST_FIRST.indexOf(context.config.displayName.name);
  return index < 0 ? SLOWEST_FIRST.length : index;
}

/** On a first run Jest goes by file size, and a small file with long tests would end it alone. */
export default class SlowestFirst extends Sequencer {
  async sort(tests) {
    const ranks = new Map(tests.map((test) => [test, rank(test)]));
    return (await super.sort(tests)).sort((a, b) => ranks.get(a) - ranks.get(b));
  }
}

import Sequencer from '@jest/test-sequencer';

const SLOWEST_FIRST = ['long', 'browser', 'server'];

function rank({ context }) {
  const index = SLOWEST_FIRST.indexOf(context.config.displayName.name);
  return index < 0 ? SLOWEST_FIRST.length : index;
}

/** On a first run Jest goes by file size, and the small file of the model test would end it alone. */
export default class SlowestFirst extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((a, b) => rank(a) - rank(b));
  }
}

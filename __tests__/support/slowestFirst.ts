import Sequencer from '@jest/test-sequencer';

const SLOWEST_FIRST = [
  /services.(install|postgresSuite|scaffold|upgrade)/,
  /services.(browsers|postgresBrowser)/,
  /__tests__.(docs|model|scaffold)/,
  /__tests__.browser/,
  /__tests__.server/,
  /./,
];

const rank = ({ path }) => SLOWEST_FIRST.findIndex((pattern) => pattern.test(path));

/** On a first run Jest goes by file size, and a small file with long tests would end it alone. */
export default class SlowestFirst extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).sort((a, b) => rank(a) - rank(b));
  }
}

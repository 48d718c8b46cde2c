import { assertChainsEnded } from '../../src/session/testing';

export { stepThrough } from '../../src/session/testing';

afterEach(assertChainsEnded);

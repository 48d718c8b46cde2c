import * as testing from '../../src/session/testing';

/** A browser tab with storage and a lock of its own. Its `visit` is a Jest mock. */
export const memoryHost = (stored = new Map()) => ({
  ...testing.memoryHost(stored),
  visit: jest.fn(),
});

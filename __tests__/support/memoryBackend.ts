import * as testing from '../../src/session/testing';

export { ADA, BOB, refusal } from '../../src/session/testing';

/**
 * An AuthBackend with no server. Its methods are Jest mocks, so a test can count their calls or
 * make one fail. `session` stands for the cookie.
 */
export function memoryBackend(options = {}) {
  const backend = testing.memoryBackend(options);
  for (const name of ['login', 'register', 'refresh', 'restore', 'logout']) {
    backend[name] = jest.fn(backend[name]);
  }
  return backend;
}

export { makeToken } from '../../src/session/testing';

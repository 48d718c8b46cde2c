import { assertChainsEnded, openChains } from '../../src/session/testing/stepThrough';

export { stepThrough } from '../../src/session/testing';

// A chain that ends on `returns`, `throws` or `isCancelled` fails its test: the saga never got that
// answer. One that ends on `yields` has checked all that it says, and passes.
afterEach(() => {
  for (const [chain, { endsOnYield }] of openChains) if (endsOnYield) openChains.delete(chain);
  assertChainsEnded();
});

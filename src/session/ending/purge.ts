import { call } from 'typed-redux-saga';
import { getServices, type Services } from '../services';
import { ACTIVITY_KEY } from '../shared/activity';
import { DETAILS_KEY } from '../shared/sharedLogin';
import { keepTrying } from './backOff';
import { catchUpWithOtherTabs } from './effects';
import { withLock } from './withLock';

const storedUserKeys = ({ persistence, storage }: Services) =>
  [persistence.key, DETAILS_KEY, ACTIVITY_KEY].filter((key) => storage.get(key) !== null);

/** Removes all that is stored about the user. Other apps' keys stay. */
export function* purgeStorage() {
  const { persistence } = yield* getServices();
  persistence.purge();
  yield* call(removeUserKeys);
}

export function* removeUserKeys() {
  const services = yield* getServices();
  for (const key of storedUserKeys(services)) services.storage.set(key, null);
}

/**
 * For a tab that learns of a logout second-hand: it may have written just after the purge.
 * Without the lock, it could remove what a login in another tab has stored a moment ago.
 */
export function* sweepLateWrites() {
  const services = yield* getServices();
  const isNeeded = () =>
    services.sharedLogin.status()?.state !== 'active' && storedUserKeys(services).length > 0;
  function* sweep() {
    if (isNeeded()) yield* call(removeUserKeys);
  }
  yield* call(catchUpWithOtherTabs);
  if (isNeeded()) yield* call(keepTrying, () => withLock(sweep));
}

import { getServices, type Services } from '../services';
import { ACTIVITY_KEY } from '../shared/activity';
import { DETAILS_KEY } from '../shared/sharedLogin';

const userKeys = ({ persistence }: Services) => [persistence.key, DETAILS_KEY, ACTIVITY_KEY];

/** Removes all that is stored about the user. Other apps' keys stay. */
export function* purgeStorage() {
  const services = yield* getServices();
  services.persistence.purge();
  for (const key of userKeys(services)) services.storage.set(key, null);
}

/** For a tab that learns of a logout second-hand: it may have written just after the purge. */
export function* retractLateWrites() {
  const services = yield* getServices();
  for (const key of userKeys(services)) services.storage.retract(key);
}

/** For a tab that opens with no one logged in. A tab that closed too soon may have left some. */
export function* removeLeftovers() {
  const services = yield* getServices();
  const { get, set } = services.storage;
  for (const key of userKeys(services)) if (get(key) !== null) set(key, null);
}

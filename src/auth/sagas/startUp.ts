import { call } from 'typed-redux-saga';
import { getServices } from '../services';
import { removeLeftovers } from './purge';
import { restoreLogin } from './restore';
import { followSharedLogin } from './tabs';

/** Runs up to its first request before the first render, so a reload never shows a login page. */
export function* startUp() {
  const { sharedLogin, storage } = yield* getServices();
  if (sharedLogin.dropUnreadable()) storage.report('unreadable');
  yield* call(followSharedLogin);
  if (sharedLogin.active()) return;
  if (sharedLogin.status()?.state !== 'starting') yield* call(removeLeftovers);
  yield* call(restoreLogin);
}

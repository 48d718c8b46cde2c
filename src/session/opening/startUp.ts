import { call } from 'typed-redux-saga';
import { getServices } from '../services';
import { removeUserKeys } from './purge';
import { restoreLogin } from './restore';
import { followSharedLogin } from './tabs';

/** Runs up to its first request before the first render, so a reload never shows a login page. */
export function* startUp() {
  const { sharedLogin, storage } = yield* getServices();
  if (sharedLogin.dropUnreadable()) storage.report('unreadable');
  yield* call(followSharedLogin);
  if (sharedLogin.active()) return;
  // A tab that closed too soon after a logout may have left some.
  if (sharedLogin.status()?.state !== 'starting') yield* call(removeUserKeys);
  yield* call(restoreLogin);
}

import { LOCATION_CHANGE, replace } from 'connected-react-router';
import { all, put, take } from 'typed-redux-saga';
import { logoutRequested } from '../../auth/slice';
import { toastShown } from '../../common/toasts';

/** A logout resets the store and then navigates, so the message has to wait for both. */
export function* logOutAndSay(text: string, path: string) {
  yield* all([take(LOCATION_CHANGE), put(logoutRequested())]);
  yield* put(replace(path));
  yield* put(toastShown({ kind: 'success', text }));
}

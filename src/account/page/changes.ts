import { call, put, select } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import { asRequest } from '../../common/asRequest';
import { toastShown } from '../../common/toasts';
import { dialogClosed, dialogOpened, selectDialog } from '../slice';
import type { OpenDialog } from '../types';
import { overviewRequested } from './overview';

/** One dialog is open at a time, so all of them share one request name. */
export const CHANGE = 'changeAccount';

/** Wraps the saga behind a dialog. If the user has left meanwhile, a failure still reaches them. */
export function asChange<A>(saga: (action: A) => Generator) {
  return asRequest(CHANGE, function* (action: A) {
    try {
      yield* call(saga, action);
    } catch (error) {
      if (yield* select(selectDialog)) throw error;
      const text = `Your account change did not go through. ${toFailure(error).message}`;
      yield* put(toastShown({ kind: 'error', text }));
    }
  });
}

export function* finishChange(text: string) {
  yield* put(dialogClosed());
  yield* put(toastShown({ kind: 'success', text }));
  yield* put(overviewRequested());
}

/** Secrets that arrive after the user has left are dropped, not stored. */
export function* advanceDialog(next: OpenDialog) {
  if (yield* select(selectDialog)) yield* put(dialogOpened(next));
}

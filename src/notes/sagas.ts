import { call, put, select, takeEvery, takeLatest, takeLeading } from 'typed-redux-saga';
import { reconnected } from '../auth/slice';
import { toFailure } from '../backends/errors';
import { requestFailed, requestFinished, requestStarted, selectFailure } from '../common/requests';
import { toastShown } from '../common/toasts';
import * as api from './api';
import { addRequested, deleteFailed, deleteRequested } from './slice';
import { noteAdded, notesLoaded, notesRequested } from './slice';

export function* watchNotes() {
  // Loading again after an add cancels any list that set out before it, and lacks the new note.
  yield* takeLatest([notesRequested.match, noteAdded.match], doLoadNotes);
  yield* takeEvery(reconnected.match, reloadIfFailed);
  yield* takeLeading(addRequested.match, doAddNote);
  yield* takeEvery(deleteRequested.match, doDeleteNote);
}

export function* doLoadNotes() {
  try {
    yield* put(requestStarted('loadNotes'));
    yield* put(notesLoaded(yield* call(api.listNotes)));
  } catch (error) {
    yield* put(requestFailed({ name: 'loadNotes', failure: toFailure(error) }));
  } finally {
    yield* put(requestFinished('loadNotes'));
  }
}

function* reloadIfFailed() {
  if (yield* select(selectFailure, 'loadNotes')) yield* put(notesRequested());
}

export function* doAddNote({ payload: draft }: { payload: string }) {
  try {
    yield* put(requestStarted('addNote'));
    const note = yield* call(api.addNote, draft);
    yield* put(noteAdded({ note, draft }));
  } catch (error) {
    yield* put(requestFailed({ name: 'addNote', failure: toFailure(error) }));
  } finally {
    yield* put(requestFinished('addNote'));
  }
}

/** The reducer has hidden the note already. */
export function* doDeleteNote({ payload: id }: { payload: string }) {
  try {
    yield* call(api.deleteNote, id);
  } catch (error) {
    yield* put(deleteFailed(id));
    const text = `The note was not deleted. ${toFailure(error).message}`;
    yield* put(toastShown({ kind: 'error', text }));
  }
}

import { call, put } from 'redux-saga/effects';
import { toastShown } from '../../src/common/toasts';
import * as api from '../../src/notes/api';
import { doAddNote, doDeleteNote, doLoadNotes } from '../../src/notes/sagas';
import { deleteFailed, noteAdded, notesLoaded } from '../../src/notes/slice';
import { refusal } from '../support/memoryBackend';
import { stepThrough } from '../support/stepThrough';

const note = { id: '1', text: 'Buy milk', createdAt: '2030-01-01T12:00:00Z' };

test('doLoadNotes', () => {
  stepThrough(doLoadNotes())
    .yields(call(api.listNotes))
    .returns([note])
    .yields(put(notesLoaded([note])))
    .isDone();
});

test('doAddNote', () => {
  stepThrough(doAddNote({ payload: 'Buy milk ' }))
    .yields(call(api.addNote, 'Buy milk '))
    .returns(note)
    .yields(put(noteAdded({ note, draft: 'Buy milk ' })))
    .isDone();
});

describe('doDeleteNote', () => {
  const untilTheRequest = () =>
    stepThrough(doDeleteNote({ payload: note.id })).yields(call(api.deleteNote, note.id));

  test('has nothing more to do if the server agrees', () => {
    untilTheRequest().isDone();
  });

  test('brings the note back, and says why, if it does not', () => {
    untilTheRequest()
      .throws(refusal(403, 'Not yours.'))
      .yields(put(deleteFailed(note.id)))
      .yields(put(toastShown({ kind: 'error', text: 'The note was not deleted. Not yours.' })))
      .isDone();
  });
});

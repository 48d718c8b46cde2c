import { call, put, select } from 'redux-saga/effects';
import { toastShown } from '../../src/common/toasts';
import * as api from '../../src/notes/api';
import { noteIdFor } from '../../src/notes/noteId';
import { doAddNote, doDeleteNote, doLoadNotes, doLoadOlder } from '../../src/notes/sagas';
import { deleteFailed, noteAdded, notesLoaded } from '../../src/notes/slice';
import { idChosen, olderLoaded, selectOldest, selectUnconfirmed } from '../../src/notes/slice';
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

test('doLoadOlder', () => {
  stepThrough(doLoadOlder())
    .yields(select(selectOldest))
    .returns(note)
    .yields(call(api.listNotes, note))
    .returns([])
    .yields(put(olderLoaded({ after: note, notes: [] })))
    .isDone();
});

describe('noteIdFor', () => {
  test('gives the same text the id that it had', () => {
    const saga = noteIdFor('Buy milk');
    expect(saga.next().value).toEqual(select(selectUnconfirmed));
    expect(saga.next([note])).toEqual({ done: true, value: '1' });
  });

  test('gives other text a new one, and remembers it first', () => {
    const saga = noteIdFor('Buy eggs');
    saga.next();
    saga.next([note]);
    expect(saga.next('2').value).toEqual(put(idChosen({ id: '2', text: 'Buy eggs' })));
    expect(saga.next()).toEqual({ done: true, value: '2' });
  });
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

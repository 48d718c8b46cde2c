import { call } from 'typed-redux-saga';
import { authorizedRequest } from '../auth/sagas/authorizedRequest';
import { ApiError, hasCode } from '../backends/errors';
import { textAt, valueAt } from '../backends/json';
import type { Note } from './slice';

const url = '/api/notes';

export function* listNotes() {
  const notes = valueAt(yield* call(authorizedRequest, { url }), 'notes');
  if (!Array.isArray(notes)) throw unreadable();
  return notes.map(readNote);
}

export function* addNote(text: string) {
  return readNote(yield* call(authorizedRequest, { url, json: { text } }));
}

export function* deleteNote(id: string) {
  try {
    const request = { url: `${url}/${encodeURIComponent(id)}`, method: 'DELETE' } as const;
    yield* call(authorizedRequest, request);
  } catch (error) {
    // Another tab got there first.
    if (!hasCode(error, 'refused') || error.status !== 404) throw error;
  }
}

function readNote(data: unknown): Note {
  const [id, text, createdAt] = ['id', 'text', 'createdAt'].map((field) => textAt(data, field));
  if (!id || !text || !createdAt) throw unreadable();
  return { id, text, createdAt };
}

const unreadable = () => new ApiError('badReply', 'The server’s reply made no sense. Try again.');

import { createAction, createSelector, createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { RootState } from '../common/state';

export interface Note {
  id: string;
  text: string;
  createdAt: string;
}

interface NotesState {
  /** `null` until the first load. */
  items: Note[] | null;
  /** Hidden at once and for good, even from a late list. A failed delete only has to unhide. */
  hidden: string[];
  draft: string;
}

declare module '../common/state' {
  interface RootState {
    notes: NotesState;
  }
}

const initialState: NotesState = { items: null, hidden: [], draft: '' };

export const notesRequested = createAction('notes/notesRequested');
export const addRequested = createAction<string>('notes/addRequested');

export const notesSlice = createSlice({
  name: 'notes',
  initialState,
  reducers: {
    draftChanged(state, { payload }: PayloadAction<string>) {
      state.draft = payload;
    },
    notesLoaded(state, { payload }: PayloadAction<Note[]>) {
      state.items = payload;
    },
    noteAdded(state, { payload }: PayloadAction<{ note: Note; draft: string }>) {
      state.items = [
        payload.note,
        ...(state.items ?? []).filter(({ id }) => id !== payload.note.id),
      ];
      // Whatever was typed while the request was in flight stays.
      if (state.draft === payload.draft) state.draft = '';
    },
    deleteRequested(state, { payload: id }: PayloadAction<string>) {
      state.hidden.push(id);
    },
    deleteFailed(state, { payload: id }: PayloadAction<string>) {
      state.hidden = state.hidden.filter((other) => other !== id);
    },
  },
});

export const { draftChanged, notesLoaded, noteAdded, deleteRequested, deleteFailed } =
  notesSlice.actions;

export const selectDraft = (state: RootState) => state.notes.draft;

export const selectNotes = createSelector(
  [(state: RootState) => state.notes.items, (state: RootState) => state.notes.hidden],
  (items, hidden) => items?.filter(({ id }) => !hidden.includes(id)),
);

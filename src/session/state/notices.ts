import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { StorageProblem } from '../../platform/storage';

/** Facts about the tab, not about a user, so they outlive a logout. */
export interface Notices {
  storageProblem: StorageProblem | null;
  pendingRevocations: number;
  pendingAttempts: number;
}

const initialState: Notices = { storageProblem: null, pendingRevocations: 0, pendingAttempts: 0 };

export const noticesSlice = createSlice({
  name: 'auth/notices',
  initialState,
  reducers: {
    storageProblemFound(state, { payload }: PayloadAction<StorageProblem>) {
      state.storageProblem = payload;
    },
    storageProblemDismissed(state) {
      state.storageProblem = null;
    },
    revocationDelayed(state) {
      state.pendingRevocations += 1;
    },
    delayedRevocationEnded(state) {
      state.pendingRevocations -= 1;
    },
    attemptStarted(state) {
      state.pendingAttempts += 1;
    },
    attemptFinished(state) {
      state.pendingAttempts -= 1;
    },
  },
});

export const {
  storageProblemFound,
  storageProblemDismissed,
  revocationDelayed,
  delayedRevocationEnded,
  attemptStarted,
  attemptFinished,
} = noticesSlice.actions;

import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import type { StorageProblem } from '../platform/storage';
import type { RootState } from './state';

/** Facts about the browser, not about a user, so they outlive a logout. */
interface NoticesState {
  storageProblem: StorageProblem | null;
  pendingRevocations: number;
}

declare module './state' {
  interface RootState {
    notices: NoticesState;
  }
}

const initialState: NoticesState = { storageProblem: null, pendingRevocations: 0 };

export const noticesSlice = createSlice({
  name: 'notices',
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
  },
});

export const {
  storageProblemFound,
  storageProblemDismissed,
  revocationDelayed,
  delayedRevocationEnded,
} = noticesSlice.actions;

export const selectStorageProblem = (state: RootState) => state.notices.storageProblem;
export const selectIsLogoutPending = (state: RootState) => state.notices.pendingRevocations > 0;

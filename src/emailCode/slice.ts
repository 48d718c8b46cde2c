import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { LOCATION_CHANGE } from 'connected-react-router';
import type { RootState } from '../common/state';

/** Carried over from the login form. */
export interface Asked {
  email: string;
  rememberMe: boolean;
  /** The server's name for this try, once it has sent a code. */
  attempt?: string;
}

// Not `emailCode`: DevTools masks all that is named after a secret.
declare module '../common/state' {
  interface RootState {
    mailLogin: Asked | null;
  }
}

export const mailLoginSlice = createSlice({
  name: 'mailLogin',
  initialState: null as Asked | null,
  reducers: { codeAsked: (_, { payload }: PayloadAction<Asked>) => payload },
  extraReducers: (builder) => builder.addCase(LOCATION_CHANGE, () => null),
});

export const { codeAsked } = mailLoginSlice.actions;
export const selectAsked = (state: RootState) => state.mailLogin;

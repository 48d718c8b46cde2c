import type { Action } from '@reduxjs/toolkit';
import { noticesSlice, type Notices } from './notices';
import { loginSlice, type LoginState } from './slice';

export type AuthState = LoginState & { notices?: Notices };

/** Each change of login replaces the whole state, so the notices are carried over. */
export function authReducer(state: AuthState | undefined, action: Action): AuthState {
  const next: AuthState = loginSlice.reducer(state, action);
  const isNotice = action.type.startsWith(noticesSlice.name);
  const notices = isNotice ? noticesSlice.reducer(state?.notices, action) : state?.notices;
  return next.notices === notices ? next : { ...next, notices };
}

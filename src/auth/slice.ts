import { createAction } from '@reduxjs/toolkit';
import { LOCATION_CHANGE } from 'connected-react-router';
import type { Action } from 'redux';
import { attemptDismissed, authReducer, type AuthState } from '../session';

declare module '../common/state' {
  interface RootState {
    auth: AuthState;
  }
}

/** Any way of logging in has begun. */
export const loginAttempted = createAction('auth/loginAttempted');

/** The engine's reducer, with one addition: a failed login is forgotten on leaving the page. */
export const authSlice = {
  name: 'auth',
  reducer: (state: AuthState | undefined, action: Action) =>
    authReducer(state, action.type === LOCATION_CHANGE ? attemptDismissed() : action),
};

export type { AccessToken, AuthState, LapseReason, LoggedIn, Login, User } from '../session';
export {
  loggedOut,
  loginAdopted,
  loginFailed,
  loginLapsed,
  loginRequested,
  loginSucceeded,
  logoutExplained,
  logoutRequested,
  idleWarningChanged,
  noLoginFound,
  reconnected,
  registrationRequested,
  renewalFailed,
  retryRequested,
  stayRequested,
  stepAbandoned,
  stepRequired,
  tokenRefused,
  tokenRenewed,
} from '../session';

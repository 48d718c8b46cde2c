import { createSelector } from '@reduxjs/toolkit';
import type { RootState } from '../common/state';
import { decodeClaims } from './token';

export const selectAuthStatus = ({ auth }: RootState) => auth.status;
export const selectLogin = ({ auth }: RootState) => (auth.status === 'loggedIn' ? auth : undefined);
export const selectLoginId = (state: RootState) => selectLogin(state)?.loginId;
export const selectUser = (state: RootState) => selectLogin(state)?.user;
export const selectToken = (state: RootState) => selectLogin(state)?.token;
export const selectOutage = (state: RootState) => selectLogin(state)?.outage;
export const selectIdleDeadline = (state: RootState) => selectLogin(state)?.idleDeadline;

const selectLoggedOut = ({ auth }: RootState) => (auth.status === 'loggedOut' ? auth : undefined);
export const selectLoginFailure = (state: RootState) => selectLoggedOut(state)?.failure;
export const selectLapseReason = (state: RootState) => selectLoggedOut(state)?.reason;

export const selectClaims = createSelector(
  selectToken,
  (token) => token && decodeClaims(token.value),
);

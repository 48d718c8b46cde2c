import { isAnyOf } from '@reduxjs/toolkit';
import { combineReducers, type Reducer, type UnknownAction } from 'redux';
import { selectLoginId } from '../auth/selectors';
import { loggedOut, loginAdopted, loginSucceeded } from '../auth/slice';
import type { Feature } from '../common/feature';
import { noticesSlice } from '../common/notices';
import { requestsSlice } from '../common/requests';
import type { RootState } from '../common/state';
import { toastsSlice } from '../common/toasts';

/** Every slice not listed here, future ones included, is reset when a login ends. */
const KEPT_SLICES: (keyof RootState)[] = ['router', 'notices'];

const isLogin = isAnyOf(loginSucceeded, loginAdopted);

/** A login ends with a logout, or when another takes its place. */
function endsLogin(state: RootState, action: UnknownAction) {
  if (loggedOut.match(action)) return true;
  const current = selectLoginId(state);
  return current !== undefined && isLogin(action) && action.payload.loginId !== current;
}

export function createRootReducer(router: Reducer, features: Feature[]): Reducer<RootState> {
  const featureSlices = features.flatMap((feature) => feature.slice ?? []);
  const slices = [requestsSlice, toastsSlice, noticesSlice, ...featureSlices];
  const reducers = Object.fromEntries(slices.map((slice) => [slice.name, slice.reducer]));
  const combined = combineReducers({ ...reducers, router }) as unknown as Reducer<
    RootState,
    UnknownAction,
    Partial<RootState>
  >;

  return (state, action) => {
    if (!state || !endsLogin(state, action)) return combined(state, action);
    return combined(Object.fromEntries(KEPT_SLICES.map((name) => [name, state[name]])), action);
  };
}

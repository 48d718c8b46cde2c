import { isAnyOf } from '@reduxjs/toolkit';
import { combineReducers, type Reducer } from 'redux';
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

export function createRootReducer(router: Reducer, features: Feature[]): Reducer<RootState> {
  const slices = [
    requestsSlice,
    toastsSlice,
    noticesSlice,
    ...features.flatMap((f) => f.slice ?? []),
  ];
  const reducers = Object.fromEntries(slices.map((slice) => [slice.name, slice.reducer]));
  const combined = combineReducers({ ...reducers, router }) as unknown as Reducer<
    RootState,
    Parameters<Reducer>[1],
    Partial<RootState>
  >;

  return (state, action) => {
    const current = state && selectLoginId(state);
    const replaced = current && isLogin(action) && action.payload.loginId !== current;
    if (!state || !(loggedOut.match(action) || replaced)) return combined(state, action);
    return combined(Object.fromEntries(KEPT_SLICES.map((name) => [name, state[name]])), action);
  };
}

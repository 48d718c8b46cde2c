import { combineReducers, type Reducer } from 'redux';
import type { Feature } from '../common/feature';
import { requestsSlice } from '../common/requests';
import type { RootState } from '../common/state';
import { toastsSlice } from '../common/toasts';
import { resetOnLogout } from '../session';

/** Every slice not listed here, future ones included, is reset when a login ends. */
const KEPT_SLICES: (keyof RootState)[] = ['router'];

export function createRootReducer(router: Reducer, features: Feature[]): Reducer<RootState> {
  const featureSlices = features.flatMap((feature) => feature.slice ?? []);
  const slices = [requestsSlice, toastsSlice, ...featureSlices];
  const reducers = Object.fromEntries(slices.map((slice) => [slice.name, slice.reducer]));
  const combined = combineReducers({ ...reducers, router }) as unknown as Reducer<RootState>;
  return resetOnLogout(combined, { keep: KEPT_SLICES });
}

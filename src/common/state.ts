import type { ThunkDispatch, UnknownAction } from '@reduxjs/toolkit';
import type { Location } from 'history';
import { useDispatch, useSelector } from 'react-redux';
import type { SagaMiddleware } from 'redux-saga';

/** Each slice adds itself with `declare module`, so no feature has to import the store. */
export interface RootState {
  router: { location: Location };
}

/** The third argument of a thunk. */
export interface ThunkExtra {
  run: SagaMiddleware['run'];
}

export type AppDispatch = ThunkDispatch<RootState, ThunkExtra, UnknownAction>;

export const useAppSelector = useSelector.withTypes<RootState>();
export const useAppDispatch = useDispatch.withTypes<AppDispatch>();

export const selectLocation = (state: RootState) => state.router.location;
export const selectPathname = (state: RootState) => state.router.location.pathname;

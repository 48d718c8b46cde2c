import type { Location } from 'history';
import { useDispatch, useSelector } from 'react-redux';
import type { Dispatch } from 'redux';

/** Each slice adds itself with `declare module`, so no feature has to import the store. */
export interface RootState {
  router: { location: Location };
}

export const useAppSelector = useSelector.withTypes<RootState>();
export const useAppDispatch = useDispatch.withTypes<Dispatch>();

export const selectLocation = (state: RootState) => state.router.location;
export const selectPathname = (state: RootState) => state.router.location.pathname;

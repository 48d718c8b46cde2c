import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { LOCATION_CHANGE } from 'connected-react-router';
import type { Failure } from '../backends/errors';
import type { RootState } from './state';

/** By request name, such as `login`: how many are in flight, and how the latest one failed. */
type RequestsState = Partial<Record<string, { inFlight: number; failure?: Failure }>>;

declare module './state' {
  interface RootState {
    requests: RequestsState;
  }
}

const initialState: RequestsState = {};

export const requestsSlice = createSlice({
  name: 'requests',
  initialState,
  reducers: {
    requestStarted(state, { payload: name }: PayloadAction<string>) {
      state[name] = { inFlight: (state[name]?.inFlight ?? 0) + 1 };
    },
    requestFailed(state, { payload }: PayloadAction<{ name: string; failure: Failure }>) {
      const request = state[payload.name];
      if (request) request.failure = payload.failure;
    },
    // A request that a logout cancelled finishes after the reset, and finds nothing to count.
    requestFinished(state, { payload: name }: PayloadAction<string>) {
      const request = state[name];
      if (request?.inFlight) request.inFlight -= 1;
    },
  },
  extraReducers: (builder) =>
    builder.addCase(LOCATION_CHANGE, (state) => {
      for (const request of Object.values(state)) delete request?.failure;
    }),
});

export const { requestStarted, requestFailed, requestFinished } = requestsSlice.actions;

export const selectIsBusy = (state: RootState, name: string) => !!state.requests[name]?.inFlight;
export const selectFailure = (state: RootState, name: string) => state.requests[name]?.failure;

import { configureStore } from '@reduxjs/toolkit';
import type { Middleware, Reducer } from 'redux';
import { FLUSH, PERSIST, PURGE } from 'redux-persist';
import type { ThunkExtra } from '../common/state';
import { maskSecrets } from '../session';

/** The checks catch mistakes, not slowness: on a busy machine their timing warning is noise. */
const NO_TIMING = { warnAfter: Infinity };

export function createStore<State>(
  reducer: Reducer<State>,
  middleware: Middleware[],
  extraArgument?: ThunkExtra,
) {
  return configureStore({
    reducer,
    middleware: (defaults) =>
      defaults({
        thunk: { extraArgument },
        immutableCheck: NO_TIMING,
        // These actions of redux-persist carry callbacks.
        serializableCheck: { ...NO_TIMING, ignoredActions: [FLUSH, PERSIST, PURGE] },
      }).concat(middleware),
    devTools: process.env.NODE_ENV === 'development' && {
      actionSanitizer: maskSecrets,
      stateSanitizer: maskSecrets,
    },
  });
}

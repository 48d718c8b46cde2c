import { combineReducers, configureStore } from '@reduxjs/toolkit';
import createSagaMiddleware from 'redux-saga';
import { maskSecrets } from 'saga-auth-core';
import { auth } from './auth';
import { api } from './recipes/rtkQuery';
import { cart, theme } from './slices';

const sagaMiddleware = createSagaMiddleware();
const slices = combineReducers({ auth: auth.reducer, cart, theme, api: api.reducer });

export const store = configureStore({
  reducer: auth.resetOnLogout(slices, { keep: ['theme'] }),
  middleware: (defaults) => defaults().concat(api.middleware, sagaMiddleware),
  devTools: { actionSanitizer: maskSecrets, stateSanitizer: maskSecrets },
});
sagaMiddleware.run(auth.saga);

auth.onLogout(() => store.dispatch(api.util.resetApiState()));

export type RootState = ReturnType<typeof store.getState>;

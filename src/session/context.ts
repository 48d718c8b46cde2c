import { getContext, select } from 'typed-redux-saga';
import type { Engine } from './engine';
import type { AuthState } from './state/reducer';
import type { WithAuth } from './state/selectors';

export type { Engine };

/** Sagas get the engine from their context, so tests replace the outside world without mocks. */
export const getEngine = () => getContext<Engine>('sagaAuth');
export const contextOf = (engine: Engine) => ({ sagaAuth: engine });

/** As `select`, wherever the auth reducer is mounted. */
export function* read<T>(selector: (state: WithAuth) => T) {
  const { key } = yield* getEngine();
  return selector({
    auth: yield* select((state: Record<string, unknown>) => state[key] as AuthState),
  });
}

import { getContext } from 'typed-redux-saga';
import type { PageRoute } from '../common/feature';
import type { Engine } from '../session';
import type { PublicSettings } from '../settings';

/** What the app's sagas get from their context: all that the engine has, and the app's set-up. */
export interface Services extends Engine {
  settings: PublicSettings;
  routes: PageRoute[];
}

export const getServices = () => getContext<Services>('services');

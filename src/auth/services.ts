import { getContext } from 'typed-redux-saga';
import type { Send } from '../backends/http';
import type { AuthBackend } from '../backends/types';
import type { PageRoute } from '../common/feature';
import type { Platform } from '../platform/platform';
import type { PublicSettings } from '../settings';
import type { News } from './shared/news';
import type { SharedLogin } from './shared/sharedLogin';

/** The outside world. Sagas get it from their context, so tests replace it without mocks. */
export interface Services extends Platform {
  backend: AuthBackend;
  send: Send;
  settings: PublicSettings;
  routes: PageRoute[];
  sharedLogin: SharedLogin;
  news: News;
  /** The markers and credentials that this tab is already revoking. */
  revocationsInHand: Set<string>;
  persistence: { key: string; purge(): void };
}

export const getServices = () => getContext<Services>('services');

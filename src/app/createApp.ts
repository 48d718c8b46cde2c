import type { History } from 'history';
import { persistReducer, persistStore, type Persistor } from 'redux-persist';
import createSagaMiddleware from 'redux-saga';
import type { Services } from '../auth/services';
import { createNews } from '../auth/shared/news';
import { createSharedLogin } from '../auth/shared/sharedLogin';
import { send as fetchJson, type Send } from '../backends/http';
import type { AuthBackend } from '../backends/types';
import type { Feature } from '../common/feature';
import { storageProblemFound } from '../common/notices';
import type { Host } from '../platform/host';
import { createPlatform } from '../platform/platform';
import type { PublicSettings } from '../settings';
import { features as allFeatures } from './features';
import { PERSIST_KEY, persistConfig } from './persistence/config';
import { createRootReducer } from './rootReducer';
import { createRootSaga } from './rootSaga';
import { createRouterBridge } from './router';
import { availableRoutes } from './routes';
import { createStore } from './store';

export interface AppOptions {
  settings: PublicSettings;
  backend: AuthBackend;
  history: History;
  host: Host;
  send?: Send;
  features?: Feature[];
}

export type AppInstance = Awaited<ReturnType<typeof createApp>>;

/** All of the app but its pages. Resolves, without the network, once the stored login is in. */
export async function createApp(options: AppOptions) {
  const { settings, backend, history, host, send = fetchJson, features = allFeatures } = options;
  const platform = createPlatform(host);
  const sharedLogin = createSharedLogin(platform, settings);
  const routes = availableRoutes(features, backend, settings);
  const services: Services = {
    ...platform,
    ...{ backend, send, settings, routes, sharedLogin },
    news: createNews(platform),
    revocationsInHand: new Set(),
    persistence: { key: PERSIST_KEY, purge: () => void persistor.purge() },
  };

  const router = createRouterBridge(history);
  const sagaMiddleware = createSagaMiddleware({ context: { services } });
  const reducer = persistReducer(
    persistConfig(features, platform.storage, sharedLogin),
    createRootReducer(router.reducer, features),
  );
  const store = createStore(reducer, [router.middleware, sagaMiddleware]);
  router.connect(store.dispatch);
  platform.storage.onProblem((problem) => store.dispatch(storageProblemFound(problem)));

  const persistor = await new Promise<Persistor>((resolve) => {
    const started: Persistor = persistStore(store, null, () => resolve(started));
  });
  const { rootSaga, addSagas } = createRootSaga(features);
  const task = sagaMiddleware.run(rootSaga);

  const context = { backend, settings, routes, addSagas, now: platform.clock.now };
  return { store, history, context, stop: () => task.cancel() };
}

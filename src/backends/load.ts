import type { BackendName, PublicSettings } from '../settings';
import type { AuthBackend } from './types';

type Loader = () => Promise<{ default: (settings: PublicSettings) => AuthBackend }>;

const loaders: Record<BackendName, Loader> = {
  bundled: () => import('./bundled'),
};

/** Each back end is a chunk of its own, so a browser downloads only the chosen one. */
export async function loadBackend(settings: PublicSettings): Promise<AuthBackend> {
  const { default: create } = await loaders[settings.backend]();
  return create(settings);
}

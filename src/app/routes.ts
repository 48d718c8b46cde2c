import type { AuthBackend } from '../backends/types';
import type { Feature } from '../common/feature';
import type { PublicSettings } from '../settings';

/** The pages and links that this back end can serve. */
export function availableRoutes(
  features: Feature[],
  backend: AuthBackend,
  settings: PublicSettings,
) {
  return features
    .flatMap((feature) => feature.routes)
    .filter((route) => route.when?.(backend, settings) ?? true)
    .map((route) =>
      (route.link?.when?.(backend, settings) ?? true) ? route : { ...route, link: undefined },
    );
}

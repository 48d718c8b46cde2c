import type { AuthBackend } from '../backends/types';
import type { ChildRoute, Feature } from '../common/feature';
import type { PublicSettings } from '../settings';

/** The pages and links that this back end can serve. */
export function availableRoutes(
  features: Feature[],
  backend: AuthBackend,
  settings: PublicSettings,
) {
  const applies = (part?: Pick<ChildRoute, 'when'>) => part?.when?.(backend, settings) ?? true;
  const available = <Route extends ChildRoute>(routes: Route[]): Route[] =>
    routes
      .filter(applies)
      .map((route) => ({ ...route, children: route.children && available(route.children) }));

  return available(features.flatMap((feature) => feature.routes)).map((route) =>
    applies(route.link) ? route : { ...route, link: undefined },
  );
}

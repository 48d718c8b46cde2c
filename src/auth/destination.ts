import { createPath, matchPath, type Path } from 'react-router';
import type { PageRoute } from '../common/feature';

const BASE = 'https://app.invalid';

/** Whether `pathname` is a page of this app that is worth coming back to. */
export function isDestination(pathname: string, routes: PageRoute[]) {
  const route = routes.find(({ path }) => matchPath(path, pathname));
  return !pathname.startsWith('//') && (route?.access === 'public' || route?.access === 'private');
}

/** Where `?next=` leads, or `/` if that is anywhere else than a page of this app. */
export function destinationOf(search: string, routes: PageRoute[]) {
  const next = new URLSearchParams(search).get('next') ?? '';
  try {
    // The browser's own parser, since `/\host` and `/<tab>/host` leave the app too.
    const url = new URL(next, BASE);
    const inApp = next.startsWith('/') && url.origin === BASE;
    return inApp && isDestination(url.pathname, routes) ? createPath(url) : '/';
  } catch {
    return '/';
  }
}

/** The login page that leads back to `location`. */
export function loginPathFor(location: Path, routes: PageRoute[]) {
  const next = createPath(location);
  const worthIt = next !== '/' && isDestination(location.pathname, routes);
  return worthIt ? `/login?${new URLSearchParams({ next })}` : '/login';
}

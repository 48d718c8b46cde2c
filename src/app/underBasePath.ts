import { createPath, type History, type Location, type To } from 'history';

/** A history on which the app lies at the root, so that no route, link or saga knows `basePath`. */
export function underBasePath(history: History, basePath = ''): History {
  const inside = (location: Location) => ({
    ...location,
    pathname: location.pathname.slice(basePath.length) || '/',
  });
  const outside = (to: To) =>
    (typeof to === 'string' ? to : createPath({ pathname: '', ...to })).replace(
      /^\//,
      `${basePath}/`,
    );

  if (!basePath) return history;
  return {
    ...history,
    get action() {
      return history.action;
    },
    get location() {
      return inside(history.location);
    },
    createHref: outside,
    push: (to, state) => history.push(outside(to), state),
    replace: (to, state) => history.replace(outside(to), state),
    listen: (listener) =>
      history.listen(({ action, location }) => listener({ action, location: inside(location) })),
  };
}

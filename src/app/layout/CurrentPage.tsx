import type { ReactElement } from 'react';
import { Link, UNSAFE_RouteContext as RouteContext, useLocation } from 'react-router';
import { matchPages } from '../../auth/destination';
import { Guard } from '../../auth/Guard';
import { useApp } from '../../common/appContext';
import { Page } from '../../ui/Page';

/**
 * What React Router's `useRoutes` does, with a guard around each level. `useRoutes` itself would add
 * a kilobyte to the login page, for data routers, which this app does not use.
 */
export function CurrentPage() {
  const { pathname } = useLocation();
  // Matches come decoded, but relative links are built on them.
  const encoded = (path: string) =>
    path === '/' ? path : pathname.split('/', path.split('/').length).join('/');
  const matches = matchPages(pathname, useApp().routes).map((match) => ({
    ...match,
    pathname: encoded(match.pathname),
    pathnameBase: encoded(match.pathnameBase),
  }));

  const page = matches.reduceRight<ReactElement | null>(
    (outlet, { route, pathnameBase }, level) => (
      // The key keeps a parent while its children change, and starts /things/2 afresh after /things/1.
      <RouteContext
        key={pathnameBase}
        value={{ outlet, matches: matches.slice(0, level + 1), isDataRoute: false }}
      >
        <Guard access={route.access ?? 'public'} role={route.role}>
          {route.element ?? outlet}
        </Guard>
      </RouteContext>
    ),
    null,
  );
  return page ?? <NotFound key={pathname} />;
}

function NotFound() {
  return (
    <Page title="Page not found" card>
      <p>There is nothing at this address. Check it for typing mistakes.</p>
      <Link className="button" to="/">
        Go to the home page
      </Link>
    </Page>
  );
}

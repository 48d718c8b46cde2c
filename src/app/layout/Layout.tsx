import { useState } from 'react';
import { Link, matchPath, useLocation } from 'react-router';
import { Guard } from '../../auth/Guard';
import { IdleWarning } from '../../auth/IdleWarning';
import { useApp } from '../../common/appContext';
import { ErrorBoundary } from '../../ui/ErrorBoundary';
import { HasNavigated, Page } from '../../ui/Page';
import { Header } from './Header';
import { Notices } from './Notices';
import { Toasts } from './Toasts';

export function Layout() {
  const { pathname } = useLocation();
  const route = useApp().routes.find(({ path }) => matchPath(path, pathname));

  const [firstPathname, setFirstPathname] = useState<string | null>(pathname);
  if (firstPathname !== null && firstPathname !== pathname) setFirstPathname(null);

  return (
    <>
      <Header />
      <main>
        <Notices />
        <HasNavigated value={firstPathname === null}>
          {/* Inside the layout, so that "Log out" outlives a broken page. */}
          <ErrorBoundary key={pathname}>
            {route ? <Guard access={route.access}>{route.element}</Guard> : <NotFound />}
          </ErrorBoundary>
        </HasNavigated>
        <Toasts />
      </main>
      <IdleWarning />
    </>
  );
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

// All that ties the history, the store and React Router together.
import { connectRouter, onLocationChanged, routerMiddleware } from 'connected-react-router';
import { createPath, type History } from 'history';
import { useMemo, type ReactNode } from 'react';
import { Router, type To } from 'react-router';
import type { Dispatch, Reducer } from 'redux';
import { selectLocation, useAppSelector } from '../common/state';

/** Takes the place of `<ConnectedRouter>`, which predates React Router 6. */
export function createRouterBridge(history: History) {
  return {
    reducer: connectRouter<unknown>(history) as Reducer,
    middleware: routerMiddleware<unknown>(history),
    connect(dispatch: Dispatch) {
      history.listen(
        ({ location, action }) => void dispatch({ ...onLocationChanged(location, action) }),
      );
    },
  };
}

/** The location comes from the store, so a page never sees it out of step with the login. */
export function StoreRouter({ history, children }: { history: History; children: ReactNode }) {
  // Kept the same, or each new query string would rerun every effect that lists `navigate`.
  const navigator = useMemo(() => {
    // `history` lacks this. Without it, a <NavLink> to /café is never the current one.
    const encodeLocation = (to: To) =>
      new URL(`https://app.invalid${typeof to === 'string' ? to : createPath(to)}`);
    return { ...history, encodeLocation };
  }, [history]);

  return (
    <Router
      location={useAppSelector(selectLocation)}
      navigationType={history.action}
      navigator={navigator}
    >
      {children}
    </Router>
  );
}

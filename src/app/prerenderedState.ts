import { features } from './features';
import { createRootReducer } from './rootReducer';

const location = { pathname: '/login', search: '', hash: '', state: null, key: 'default' };

/** The build renders the login page from this, and the browser hydrates from the same. */
export const prerenderedState = createRootReducer(() => ({ location }), features)(undefined, {
  type: 'prerendered',
});

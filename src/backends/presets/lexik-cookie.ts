import { restBackend } from '../rest';
import { lexik } from './lexik';

/** Lexik, with gesdinet's refresh token in an HttpOnly cookie. */
export default restBackend({
  ...lexik,
  refresh: { by: 'cookie' },
  // A logout without the cookie gets 400.
  statuses: { ...lexik.statuses, loginEnded: [400, 401] },
});

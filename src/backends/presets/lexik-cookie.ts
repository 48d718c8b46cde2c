import { restBackend, type Preset } from '../rest';
import { lexik } from './lexik';

/** Lexik, with gesdinet's refresh token in an HttpOnly cookie. */
export const lexikCookie: Preset = {
  ...lexik,
  refresh: { by: 'cookie' },
  // A logout without the cookie gets 400.
  statuses: { ...lexik.statuses, loginEnded: [400, 401] },
};

export default restBackend(lexikCookie);

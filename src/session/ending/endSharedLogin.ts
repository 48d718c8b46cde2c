import { getEngine } from '../context';
import type { LapseReason } from '../state/slice';
import type { EndedLogin } from './revocation';

/** Ends the login for every tab. Returns what is needed to end it on the server. */
export function* endSharedLogin(reason?: LapseReason) {
  const { backend, sharedLogin, news } = yield* getEngine();
  const login = sharedLogin.active();
  if (login && reason) news.lapse.post({ loginId: login.id, reason });

  if (reason === 'expired') {
    // It is the server that has told us, so there is nothing to revoke.
    sharedLogin.clear();
    return {};
  }
  // Written even if it goes again at once: it also calls off a login that another tab has begun.
  const marker = sharedLogin.mark('revoking');
  if (backend.capabilities.credential === 'cookie') return { marker } satisfies EndedLogin;
  sharedLogin.clear();
  return { credential: login?.credential } satisfies EndedLogin;
}

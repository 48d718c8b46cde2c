import type { Grant } from '../../backends/types';
import { getEngine } from '../context';
import { estimateLifetime, scheduleToken } from '../renewal/lifetime';
import type { Login, User } from '../state/slice';
import type { Details } from '../tabs/records';
import { withRoles } from './withRoles';

/** Shares a grant with every tab: as the renewal of `renewed`, or else as a new login. */
export function* saveGrant(grant: Grant, named: User, renewed?: Details & { id: string }) {
  const { backend, host, clock, sharedLogin, news } = yield* getEngine();
  const user = withRoles(named, grant, backend.rolesClaim);
  const wallTime = host.wallTime();
  const { lifetime, ceiling } = estimateLifetime(grant, wallTime, renewed?.ceiling);
  const { temporary, credential = renewed?.credential } = grant;
  const details = { user, ceiling, credential, temporary };

  let loginId: string;
  const goesOn = renewed?.user.id === user.id && !renewed.temporary === !temporary;
  if (goesOn) sharedLogin.update((loginId = renewed.id), details);
  else loginId = sharedLogin.activate(details);
  news.token.post({ loginId, user, token: grant.token, lifetime, wallTime });

  const login: Login = { loginId, user, token: scheduleToken(grant.token, lifetime, clock.now()) };
  return login;
}

import { ApiError } from '../../src/backends/errors';
import { makeToken } from '../support/makeToken';

const refusal = (code) => new ApiError(code, 'No.', { status: 401 });

/**
 * A strict server: a credential works once, and its reuse ends the session. A session's name, such
 * as `ada#2`, is in its tokens, so the checks can tell which session a tab shows.
 */
export function createServer(setup, trueTime, fail) {
  const sessions = [];
  const tokens = new Map();
  const seconds = () => Math.floor(trueTime() / 1000);
  const credentialOf = (session) => `${session.name}/${session.rotations}`;
  const named = (name) => sessions.find((session) => session.name === name);
  const find = (credential) => named(credential?.split('/')[0]);

  function grantFor(session) {
    const iat = { fresh: seconds(), stale: session.openedAt }[setup.iat];
    const exp = seconds() + setup.ttl;
    const token = makeToken({ sub: session.user, name: session.name, iat, exp, jti: tokens.size });
    tokens.set(token, { session, exp });
    return {
      token,
      credential: credentialOf(session),
      temporary: session.temporary,
      ...(setup.tellsTime && { serverTime: seconds() * 1000 }),
    };
  }

  return {
    sessions,
    named,
    find,
    isFresh: (token) => tokens.get(token)?.exp > trueTime() / 1000,
    expireTokens: () => tokens.forEach((token) => (token.exp = 0)),

    /** Like the bundled server, this ends the session whose cookie it replaces. */
    login(user, replaced, sentAt, temporary) {
      if (find(replaced)) find(replaced).endedBy ??= 'replacement';
      const name = `${user}#${sessions.length}`;
      sessions.push({
        user,
        name,
        sentAt,
        temporary,
        openedAt: seconds(),
        rotations: 0,
        spendings: [],
      });
      return grantFor(sessions.at(-1));
    },

    refresh(credential) {
      const session = find(credential);
      if (!session || session.endedBy) throw refusal('loginEnded');
      if (credential !== credentialOf(session)) {
        session.endedBy = 'reuse';
        throw refusal('loginEnded');
      }
      if (setup.kind !== 'cookie') session.rotations += 1;
      return grantFor(session);
    },

    /** A spent credential revokes nothing, as in simplejwt. */
    logout(credential) {
      const session = find(credential);
      if (session && credential === credentialOf(session)) session.endedBy ??= 'logout';
    },

    data(token, madeFor) {
      const { session, exp } = tokens.get(token);
      if (session.name !== madeFor) fail(4, `a request of ${madeFor} had ${session.name}’s token`);
      if (exp <= trueTime() / 1000) throw refusal('refused');
      return session.name;
    },
  };
}

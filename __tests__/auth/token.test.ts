import { estimateLifetime, scheduleToken } from '../../src/session/renewal/lifetime';
import { decodeUser } from '../../src/session/opening/token';
import { makeToken } from '../support/makeToken';

const grant = (claims, rest) => ({
  token: makeToken({ sub: undefined, username: undefined, iat: undefined, ...claims }),
  ...rest,
});

describe('decodeUser', () => {
  test.each([
    [
      grant({ sub: 'a', name: '李 Zoë', username: 'li' }),
      { id: 'a', username: 'li', name: '李 Zoë' },
    ],
    [grant({ user_id: 0 }), { id: '0', username: 'typed', name: 'typed' }],
    [grant({ username: 'li' }), { id: 'li', username: 'li', name: 'li' }],
    [
      grant({ sub: 'a' }, { profile: { full_name: null, email: 'e' } }),
      { id: 'a', username: 'e', name: 'e' },
    ],
    [
      { token: 'opaque', userId: 'a' },
      { id: 'a', username: 'typed', name: 'typed' },
    ],
  ])('case %#', (grant, user) => expect(decodeUser(grant, { username: 'typed' })).toEqual(user));

  test('never lends one user’s name to another', () => {
    const ada = { id: 'a', username: 'ada', name: 'Ada' };
    expect(decodeUser(grant({ sub: 'a' }), ada)).toEqual(ada);
    expect(decodeUser(grant({ sub: 'b' }), ada)).toEqual({ id: 'b', username: 'b', name: 'b' });
  });

  test.each([
    'a.b.c',
    'a.bnVsbA.c',
    'a.W10.c',
    `${makeToken()}\r\nX: y`,
    makeToken({ sub: {}, username: ' ' }),
  ])('refuses %j', (token) => expect(() => decodeUser({ token })).toThrow(/cannot be read/));
});

describe('estimateLifetime', () => {
  const now = 2_000_000_000;
  test.each([
    ['expires_in outranks the claims', grant({ exp: now + 9 }, { expiresIn: 300 }), 0, 300],
    [
      'the server’s clock outranks the device’s',
      grant({ exp: now + 3 }, { serverTime: now * 1000 }),
      7200,
      3,
    ],
    ['a right clock', grant({ exp: now + 300 }), 0, 300],
    ['a stale iat', grant({ exp: now + 300, iat: now - 9000 }), 0, 300],
    ['a slow clock is capped by iat', grant({ exp: now + 300, iat: now }), -7200, 300],
    ['a fast clock', grant({ exp: now + 300 }), 7200, 60],
    ['a clock that is fast by nearly the lifetime', grant({ exp: now + 300, iat: now }), 298, 60],
    ['a lifetime that really is short', grant({ exp: now + 3, iat: now }), 0, 3],
    ['no exp', grant({ exp: undefined }), 0, 60],
  ])('%s', (_, grant, clockError, lifetime) => {
    expect(estimateLifetime(grant, (now + clockError) * 1000).lifetime).toBe(lifetime);
  });

  test('a short lifetime is remembered when iat goes stale', () => {
    const { ceiling } = estimateLifetime(grant({ exp: now + 3, iat: now }), now * 1000);
    const later = grant({ exp: now + 903, iat: now });
    expect(estimateLifetime(later, (now + 900) * 1000, ceiling).lifetime).toBe(3);
  });
});

test.each([
  [0.1, 1000],
  [3, 1750],
  [300, 240_000],
])('a token of %d s is renewed after %d ms', (lifetime, renewAt) => {
  expect(scheduleToken('t', lifetime, 0).renewAt).toBe(renewAt);
});

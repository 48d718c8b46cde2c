import { ApiError } from '../../src/backends/errors';
import { makeToken } from './makeToken';

export const ADA = {
  id: '1',
  name: 'Ada',
  username: 'ada@example.test',
  password: 'a long walk by the canal',
};
export const BOB = {
  id: '2',
  name: 'Bob',
  username: 'bob@example.test',
  password: 'one more cup of tea',
};

/** What the HTTP client throws when an API says no. */
export const refusal = (status, message = 'No.') => new ApiError('refused', message, { status });

/**
 * An AuthBackend with no server. Its methods are Jest mocks, so a test can count their calls or
 * make one fail. `session` stands for the cookie.
 */
export function memoryBackend({ users = [ADA, BOB], capabilities = {} } = {}) {
  let issued = 0;
  function grantFor(user) {
    backend.session = user;
    const { id: sub, name, username } = user;
    return { token: makeToken({ sub, name, username, jti: ++issued }), expiresIn: 300 };
  }

  const backend = {
    capabilities: {
      ...{ loginField: 'email', credential: 'cookie', register: true, account: true },
      ...capabilities,
    },
    apiUrl: '',
    session: null,

    login: jest.fn(async ({ username, password }) => {
      const user = users.find((user) => user.username === username && user.password === password);
      if (!user) throw refusal(401, 'Wrong email or password.');
      return grantFor(user);
    }),
    register: jest.fn(async (registration) => {
      users = [...users, { id: String(users.length + 1), ...registration }];
      return grantFor(users.at(-1));
    }),
    refresh: jest.fn(async () => {
      if (!backend.session) throw refusal(401).as('loginEnded');
      return grantFor(backend.session);
    }),
    restore: jest.fn(async () => backend.session && grantFor(backend.session)),
    logout: jest.fn(async () => void (backend.session = null)),

    authorization: (token) => `Bearer ${token}`,
    isTokenRefused: (error) => error.status === 401,
  };
  return backend;
}

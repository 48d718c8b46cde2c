import { restBackend, type Preset } from '../rest';

const fields = { username: 'user.email', password: 'user.password' };

/** Any implementation of the RealWorld ("Conduit") API. */
export const realworld: Preset = {
  loginField: 'email',
  scheme: 'Token',
  paths: { login: '/api/users/login', profile: '/api/user' },
  login: { encoding: 'json', fields },
  register: { path: '/api/users', fields: { ...fields, name: 'user.username' } },
  refresh: { by: 'none' },
  // The specification has no user id, and does not say what a token holds.
  reply: { token: 'user.token', user: 'user', userId: 'user.username' },
  // The Django implementation sends the 400, and 403 for a dead token or user.
  statuses: {
    wrongPassword: [400, 401, 403, 422],
    tokenRefused: [401, 403],
    loginEnded: [401, 403],
  },
  emptyRefusals: true,
};

export default restBackend(realworld);

import { restBackend, type Preset } from '../rest';

/** Laravel with tymon/jwt-auth and the controller from its quick start. */
export const laravel: Preset = {
  loginField: 'email',
  scheme: 'Bearer',
  paths: {
    login: '/api/auth/login',
    refresh: '/api/auth/refresh',
    logout: '/api/auth/logout',
    profile: '/api/auth/me',
  },
  login: { encoding: 'json', fields: { username: 'email', password: 'password' } },
  profileMethod: 'POST',
  refresh: { by: 'accessToken' },
  reply: { token: 'access_token', expiresIn: 'expires_in' },
  statuses: { wrongPassword: [401, 422], tokenRefused: [401], loginEnded: [401] },
  // A refresh route outside `auth:api` sends these with 500.
  userGone: ['The token has been blacklisted', 'Token has expired and can no longer be refreshed'],
};

export default restBackend(laravel);

import { restBackend, type Preset } from '../rest';

/** Django REST framework with djangorestframework-simplejwt. */
export const simplejwt: Preset = {
  loginField: 'username',
  scheme: 'Bearer',
  paths: { login: '/api/token/', refresh: '/api/token/refresh/', logout: '/api/token/blacklist/' },
  login: { encoding: 'json', fields: { username: 'username', password: 'password' } },
  refresh: { by: 'body', field: 'refresh' },
  reply: { token: 'access' },
  statuses: { wrongPassword: [401], tokenRefused: [401], loginEnded: [401] },
  userGone: ['user_not_found', 'user_inactive'],
};

// Marked, so that the library can take the preset alone.
export default /* @__PURE__ */ restBackend(simplejwt);

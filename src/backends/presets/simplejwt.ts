import { restBackend } from '../rest';

/** Django REST framework with djangorestframework-simplejwt. */
export default restBackend({
  loginField: 'username',
  scheme: 'Bearer',
  paths: { login: '/api/token/', refresh: '/api/token/refresh/', logout: '/api/token/blacklist/' },
  login: { encoding: 'json', fields: { username: 'username', password: 'password' } },
  refresh: { by: 'body', field: 'refresh' },
  reply: { token: 'access' },
  statuses: { wrongPassword: [401], tokenRefused: [401], loginEnded: [401] },
});

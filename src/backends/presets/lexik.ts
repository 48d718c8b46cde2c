import { restBackend, type Preset } from '../rest';

/** Symfony with LexikJWTAuthenticationBundle, with or without gesdinet's refresh tokens. */
export const lexik: Preset = {
  loginField: 'username',
  scheme: 'Bearer',
  paths: {
    login: '/api/login_check',
    refresh: '/api/token/refresh',
    logout: '/api/token/invalidate',
  },
  login: { encoding: 'json', fields: { username: 'username', password: 'password' } },
  refresh: { by: 'body', field: 'refresh_token' },
  reply: { token: 'token' },
  statuses: { wrongPassword: [401], tokenRefused: [401], loginEnded: [401] },
};

export default restBackend(lexik);

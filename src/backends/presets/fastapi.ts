import { restBackend, type Preset } from '../rest';

/** FastAPI as its security tutorial sets it up. The statuses also cover its full-stack template. */
export const fastapi: Preset = {
  loginField: 'username',
  scheme: 'Bearer',
  paths: { login: '/token', profile: '/users/me/' },
  login: { encoding: 'form', fields: { username: 'username', password: 'password' } },
  // Neither has a refresh endpoint. This applies once AUTH_REFRESH_PATH names one.
  refresh: { by: 'body', field: 'refresh_token' },
  reply: { token: 'access_token' },
  // 403 is "expired" or "not allowed": the profile call tells which.
  statuses: { wrongPassword: [400, 401], tokenRefused: [401, 403], loginEnded: [400, 401, 403] },
  // The template sends the first with 404.
  userGone: ['User not found', 'Inactive user'],
};

export default restBackend(fastapi);

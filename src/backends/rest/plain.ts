import type { AuthBackend, BackendSettings } from '../types';
import { authorize, saysUserGone, type Api } from './api';
import { login } from './login';
import { logout } from './logout';
import { refresh } from './refresh';

/** All that a preset needs unless it has cookies, `register` or `logoutBy`. */
export const plainBackend = (api: Api, settings: BackendSettings): AuthBackend => ({
  capabilities: {
    loginField: api.loginField,
    credential: 'stored',
    register: false,
    account: false,
  },
  apiUrl: settings.apiUrl ?? settings.authUrl,
  login: (credentials, signal) => login(api, credentials, signal),
  refresh: (credential, signal) => refresh(api, credential, signal),
  logout: (credential, signal) => logout(api, credential, signal),
  authorization: (token) => authorize(api, token).authorization,
  isTokenRefused: (error) =>
    api.statuses.tokenRefused.includes(error.status ?? 0) || saysUserGone(api, error),
  isUserGone: (error) => saysUserGone(api, error),
});

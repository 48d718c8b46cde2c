import type { AuthBackend, BackendSettings } from '../types';
import { authorize, configure } from './api';
import { login, register } from './login';
import { logout } from './logout';
import type { Preset } from './preset';
import { refresh } from './refresh';

export type { Preset };

/** Makes a back end from a description of its requests and replies. */
export const restBackend =
  (preset: Preset) =>
  (settings: BackendSettings): AuthBackend => {
    const api = configure(preset, settings);
    const signUp = preset.register;
    return {
      capabilities: {
        loginField: api.loginField,
        credential: api.refresh.by === 'cookie' ? 'cookie' : 'stored',
        register: signUp !== undefined,
        account: false,
      },
      apiUrl: settings.apiUrl ?? settings.authUrl,
      login: (credentials, signal) => login(api, credentials, signal),
      register: signUp && ((registration, signal) => register(api, signUp, registration, signal)),
      refresh: (credential, signal) => refresh(api, credential, signal),
      logout: (credential, signal) => logout(api, credential, signal),
      authorization: (token) => authorize(api, token).authorization,
      isTokenRefused: ({ status = 0 }) => api.statuses.tokenRefused.includes(status),
    };
  };

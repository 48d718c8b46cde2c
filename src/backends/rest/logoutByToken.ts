import { unpackCredential } from '../credential';
import { hasCode } from '../errors';
import type { AuthBackend } from '../types';
import type { Api } from './api';
import { logout } from './logout';

/** The access token is not stored, and may have expired. So a logout first gets a fresh one. */
export const withLogoutByToken = (backend: AuthBackend, api: Api): AuthBackend => ({
  ...backend,
  async logout(credential, signal) {
    // Without a refresh token, there is nothing more that the server could end.
    const hasNoRefresh = api.refresh.by === 'body' && !unpackCredential(credential)?.refreshToken;
    if (!api.urls.logout || hasNoRefresh) return undefined;
    try {
      const { token } = await backend.refresh(credential, signal);
      return await logout(api, credential, signal, token);
    } catch (error) {
      if (!hasCode(error, 'loginEnded')) throw error;
    }
  },
});

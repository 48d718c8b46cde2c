import type { AuthBackend } from '../backends/types';
import type { PublicSettings } from '../settings';

/** The app's own server has /api/notes. Any other API is taken to have it once API_URL names it. */
export function hasNotesApi(backend: AuthBackend, settings: PublicSettings) {
  return backend.apiUrl === (settings.basePath ?? '') || settings.apiUrl !== undefined;
}

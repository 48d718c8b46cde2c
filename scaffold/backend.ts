import type { BackendName } from '../src/settings';

const REST = `# Your API's base URL. Its CORS settings must allow this app, at http://localhost:3000.
AUTH_URL=http://localhost:8000`;

const OIDC = `# Your provider's issuer.
AUTH_URL=http://localhost:8080/realms/my-realm
# A public client there, with the redirect URI http://localhost:3000/auth/callback.
OIDC_CLIENT_ID=my-client`;

/** The lines of the project's .env. The bundled back end needs none. */
export function backendSettings(backend: BackendName) {
  if (backend === 'bundled') return undefined;
  return `AUTH_BACKEND=${backend}\n${backend === 'oidc' ? OIDC : REST}`;
}

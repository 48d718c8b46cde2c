export const BACKEND_NAMES = [
  'bundled',
  'lexik',
  'lexik-cookie',
  'simplejwt',
  'fastapi',
  'fastapi-template',
  'laravel',
  'realworld',
  'oidc',
] as const;
export type BackendName = (typeof BACKEND_NAMES)[number];

/** The settings that the server writes into each page. Anyone can read them: no secrets here. */
export interface PublicSettings {
  backend: BackendName;
  /** The other back end's base URL, or the OIDC issuer. */
  authUrl?: string;
  /** Where authorised requests go, when that is neither this server nor `authUrl`. */
  apiUrl?: string;
  /** Further origins that may be sent the access token. */
  apiOrigins?: string[];
  /** Replacements for a REST preset's paths. */
  paths?: { login?: string; refresh?: string; logout?: string; profile?: string };
  oidc?: { clientId: string; scope?: string; audience?: string };
  /** Seconds without input before logout; 0 is never. */
  idleTimeout: number;
}

/** The id of the `<script type="application/json">` that holds them. */
export const SETTINGS_ELEMENT_ID = 'settings';

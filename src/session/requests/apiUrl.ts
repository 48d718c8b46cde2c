import { ApiError } from '../../backends/errors';
import type { Engine } from '../context';

/** The full address for an authorised request. Throws unless its origin may see the token. */
export function resolveApiUrl(url: string, { backend, apiOrigins = [], host }: Engine) {
  const { apiUrl } = backend;
  const isPath = url.startsWith('/');
  if (isPath && apiUrl === undefined) {
    throw new ApiError('refused', 'There is no API to call. Set API_URL (apiUrl).');
  }
  const target = new URL(isPath ? `${apiUrl}${url}` : url, host.origin);
  // The account pages call the bundled server, wherever API_URL points.
  const ownServer = backend.capabilities.account ? host.origin : undefined;
  const allowed = [ownServer, apiUrl, ...apiOrigins].some(
    (base) => base !== undefined && new URL(base, host.origin).origin === target.origin,
  );
  if (allowed) return target.href;
  throw new ApiError(
    'refused',
    `Tokens are not sent to ${target.origin}. Add it to API_ORIGINS (apiOrigins).`,
  );
}

import { BASE_PATH } from '../../platform/basePath';
import type { Host } from '../../platform/host';

/** In full, because an authorised request to a bare path goes to API_URL, password and all. */
export const authUrl = (host: Host, path: string) => `${host.origin}${BASE_PATH}/api/auth${path}`;

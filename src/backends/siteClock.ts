import { BASE_PATH } from '../platform/basePath';

/**
 * The time at the host that serves this app, in milliseconds. The device's clock may be wrong,
 * and browsers hide the Date header of a reply from another origin.
 */
export async function readSiteClock(signal: AbortSignal): Promise<number | undefined> {
  try {
    const { headers } = await fetch(location.origin + BASE_PATH, {
      method: 'HEAD',
      cache: 'no-store',
      signal,
    });
    return Date.parse(headers.get('date') ?? '') || undefined;
  } catch {
    return undefined;
  }
}

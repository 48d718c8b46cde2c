import { ApiError } from '../../backends/errors';
import { isRecord, parseJson } from '../../backends/json';
import type { RedirectChecks } from '../../backends/types';
import { NAMESPACE } from '../../platform/host';

/** What a tab must remember while its user is at the provider. */
export interface PendingLogin {
  checks: RedirectChecks;
  /** The login page's query, which holds the deep link. */
  search: string;
}

// In sessionStorage, so that only the tab that asked accepts the answer.
const KEY = `${NAMESPACE}:pending-login`;

export function savePendingLogin(pending: PendingLogin) {
  try {
    sessionStorage.setItem(KEY, JSON.stringify(pending));
  } catch (cause) {
    const message =
      'Logging in needs this browser’s storage. Allow it for this site and try again.';
    throw new ApiError('unavailable', message, { cause });
  }
}

/** Also forgets it, so that no answer is accepted twice. */
export function takePendingLogin(): PendingLogin | undefined {
  try {
    const data = parseJson(sessionStorage.getItem(KEY) ?? '');
    sessionStorage.removeItem(KEY);
    if (!isRecord(data) || !isRecord(data.checks) || typeof data.search !== 'string') return;
    return { checks: data.checks as RedirectChecks, search: data.search };
  } catch {
    return undefined;
  }
}

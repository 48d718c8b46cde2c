import { ApiError } from '../../backends/errors';
import { parseJson } from '../../backends/json';
import type { AuthBackend } from '../../backends/types';
import { getEngine } from '../context';
import type { Run } from '../effects/runner';
import { getAccess, replaceToken } from './access';
import { resolveApiUrl } from './apiUrl';

/** `fetch` as the logged-in user. If the token is refused, it tries once more with a fresh one. */
export async function authorizedFetch(run: Run, input: RequestInfo | URL, init?: RequestInit) {
  const given = input instanceof Request ? input : undefined;
  const signal = init?.signal ?? given?.signal;

  const { request, access, backend } = await run(function* () {
    const engine = yield* getEngine();
    const url = resolveApiUrl(input instanceof Request ? input.url : asPath(String(input)), engine);
    const request = new Request(given ?? url, init);
    return { request, access: yield* getAccess(), backend: engine.backend };
  }, signal);

  // Also stops the reading of a body, so no late reply reaches the next user.
  const stop = signal ? AbortSignal.any([signal, access.ended]) : access.ended;

  function send(copy: Request, token: string) {
    copy.headers.set('authorization', backend.authorization(token));
    // Private replies must not outlive a logout in the browser's cache.
    const cache = copy.cache === 'default' ? 'no-store' : copy.cache;
    const { referrer, referrerPolicy } = copy;
    return fetch(copy, { signal: stop, cache, referrer, referrerPolicy });
  }

  // A body can be read only once, so the first attempt sends a clone.
  const response = await send(request.clone(), access.token);
  const refusal = await readRefusal(response, backend);
  stop.throwIfAborted();
  if (!refusal) return response;
  return send(request, await run(() => replaceToken(access, backend.isUserGone?.(refusal)), stop));
}

/** `things/1` means the same as `/things/1`: a path of the API, whichever page is showing. */
const asPath = (url: string) => (/^(\/|[a-z][a-z\d+.-]*:)/i.test(url) ? url : `/${url}`);

/** `undefined` unless it is the token that was refused. */
async function readRefusal(response: Response, backend: AuthBackend) {
  const { status } = response;
  if (status < 400 || status >= 500) return undefined;
  const body = parseJson(
    await response
      .clone()
      .text()
      .catch(() => ''),
  );
  const error = new ApiError('refused', '', { status, body });
  return backend.isTokenRefused(error) ? error : undefined;
}

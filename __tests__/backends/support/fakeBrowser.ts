export const APP_ORIGIN = 'http://localhost:3999';

const realFetch = globalThis.fetch;

/**
 * Gives Node what a back end expects of a browser: an origin, relative URLs and cookies.
 * Set `intercept` to answer in the network's place; if it returns nothing, the request goes out.
 */
export function fakeBrowser(origin = APP_ORIGIN) {
  const cookies = new Map<string, string>();
  const browser = {
    origin,
    cookies,
    requests: [] as { url: string; method: string; headers: Headers; body: string }[],
    intercept: undefined as
      | ((url: string, init: RequestInit) => Response | undefined | Promise<Response | undefined>)
      | undefined,
  };

  async function fetch(address, init: RequestInit = {}) {
    init.signal?.throwIfAborted();
    const { href: url, origin: target } = new URL(address, origin);
    const { method = 'GET', credentials, body } = init;
    const headers = new Headers(init.headers);
    const withCookies = credentials === 'include' || (credentials !== 'omit' && target === origin);
    if (withCookies && cookies.size) {
      headers.set('cookie', [...cookies].map((pair) => pair.join('=')).join('; '));
    }
    if (method !== 'GET' || target !== origin) headers.set('origin', origin);
    browser.requests.push({ url, method, headers, body: String(body ?? '') });

    const intercepted = await browser.intercept?.(url, init);
    if (intercepted) return intercepted;
    // Nothing listens there: it stands for the host that serves the app.
    if (target === APP_ORIGIN) {
      return new Response(null, { headers: { date: new Date().toUTCString() } });
    }
    const response = await realFetch(url, { ...init, headers });
    for (const line of withCookies ? response.headers.getSetCookie() : []) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  }

  Object.assign(globalThis, { fetch, location: new URL(origin) });
  Object.defineProperty(globalThis, 'navigator', { value: { onLine: true }, configurable: true });
  return browser;
}

/** A signal that never aborts. */
export const { signal } = new AbortController();

export const offline = () => Promise.reject(new TypeError('Failed to fetch'));

export const webPage = (status: number) =>
  new Response('<!doctype html><h1>Proxy</h1>', {
    status,
    headers: { 'content-type': 'text/html' },
  });

/** What `promise` rejects with. */
export const failureOf = (promise: Promise<unknown>) =>
  promise.then(
    () => Promise.reject(new Error('Expected a failure, but the call succeeded.')),
    (error) => error,
  );

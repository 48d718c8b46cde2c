export const isApiUrl = (url: string) => /^\/(api|healthz)([/?]|$)/.test(url);

export const isPageUrl = (url: string) => !isApiUrl(url) && !url.startsWith('/assets/');

/** The router rejects a path that it cannot decode. Here it is one more path that is not found. */
export function routableUrl(url = '/') {
  try {
    const path = decodeURIComponent(url.replace(/\?.*/s, ''));
    if (!path.includes('\0')) return url;
  } catch {
    // Malformed, such as /%E0%A4%A.
  }
  return isPageUrl(url) ? '/not-found' : '/api/not-found';
}

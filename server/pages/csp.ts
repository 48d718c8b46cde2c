import { createHash } from 'node:crypto';
import type { PublicSettings } from '../../src/settings';

/** A `<meta>` element cannot carry this directive; a header can. */
export const NO_FRAMING = "frame-ancestors 'none'";

/** Allows our own files, the inline code that `html` holds, and calls to the configured APIs. */
export function contentPolicy(html: string, settings: PublicSettings, providerUrls: string[]) {
  const { authUrl, apiUrl, apiOrigins = [] } = settings;
  const urls = [authUrl, apiUrl, ...apiOrigins, ...providerUrls];
  const directives = {
    'default-src': ["'none'"],
    'script-src': ["'self'", ...inlineHashes(html, 'script')],
    'style-src': ["'self'", ...inlineHashes(html, 'style')],
    'connect-src': ["'self'", ...urls.flatMap((url) => (url ? new URL(url).origin : []))],
    'img-src': ["'self'", 'data:'],
    'font-src': ["'self'"],
    'form-action': ["'self'"],
    'base-uri': ["'none'"],
    'object-src': ["'none'"],
  };
  return Object.entries(directives)
    .map(([name, sources]) => [name, ...new Set(sources)].join(' '))
    .join('; ');
}

function inlineHashes(html: string, tag: 'script' | 'style') {
  const elements = html.matchAll(new RegExp(`<${tag}\\b([^>]*)>(.*?)</${tag}>`, 'gs'));
  return [...elements].flatMap(([, attributes, code]) => {
    if (!code || attributes?.includes('application/json')) return [];
    // Browsers hash the text after they have normalised its line ends.
    const hash = createHash('sha256').update(code.replace(/\r\n?/g, '\n'));
    return `'sha256-${hash.digest('base64')}'`;
  });
}

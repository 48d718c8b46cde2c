/** The path of PUBLIC_URL, such as `/shop`, or `''` at the root. The server writes it into the page. */
export const BASE_PATH = globalThis.document?.documentElement?.dataset?.sagaAuthBase ?? '';

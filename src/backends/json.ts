export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `undefined` if `text` is not JSON. */
export function parseJson(text: string): unknown {
  try {
    return text ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The value at a dotted path such as `user.token`. */
export function valueAt(data: unknown, path: string): unknown {
  return path.split('.').reduce((value, key) => (isRecord(value) ? value[key] : undefined), data);
}

/** The first of `paths` that holds a number or some text, as text. */
export function textAt(data: unknown, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const value = valueAt(data, path);
    if (typeof value === 'number' || (typeof value === 'string' && value.trim())) {
      return String(value);
    }
  }
}

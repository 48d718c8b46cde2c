import { isRecord } from '../json';

/** Gives each value the name that the server knows it by. */
export function rename<Key extends string>(
  values: Record<NoInfer<Key>, string>,
  fields: Record<Key, string>,
) {
  return Object.fromEntries(
    (Object.keys(fields) as Key[]).map((key) => [fields[key], values[key]]),
  );
}

/** `{'user.email': x}` becomes `{user: {email: x}}`. */
export function nest(values: Record<string, string>) {
  const put = (into: unknown, [key = '', ...rest]: string[], value: string): object => {
    const parent = isRecord(into) ? into : {};
    return { ...parent, [key]: rest.length ? put(parent[key], rest, value) : value };
  };
  return Object.entries(values).reduce((all, [path, text]) => put(all, path.split('.'), text), {});
}

import { isRecord, valueAt } from './json';

const DEFAULT_ROLES_CLAIM = 'roles';

/** As `valueAt`, but a name may itself hold dots, as `https://example.com/roles` does. */
function claimAt(data: unknown, path: string): unknown {
  if (!isRecord(data)) return undefined;
  let value: unknown = data[path] ?? undefined;
  for (const name of Object.keys(data)) {
    if (path.startsWith(`${name}.`)) value ??= claimAt(data[name], path.slice(name.length + 1));
  }
  return value;
}

/** From a list of names, a list of `{ name }` or one name. `undefined` if there is no such claim. */
export function readRoles(data: unknown, claim = DEFAULT_ROLES_CLAIM) {
  const value = claimAt(data, claim);
  if (value === undefined) return undefined;
  return [value]
    .flat()
    .map((role) => valueAt(role, 'name') ?? role)
    .filter((role) => typeof role === 'string');
}

/** The part of a profile that `readRoles` needs, and no more. */
export function pickRoles(profile: unknown, claim = DEFAULT_ROLES_CLAIM) {
  const roles = readRoles(profile, claim);
  return roles && { [claim]: roles };
}

import { withoutUnused, type Lock, type Locked } from '../lock';
import type { Sides } from './git';
import { mergeFields, parseSides, toJsonLike } from './mergeManifest';
import { isNewer } from './versions';

/** Only the version counts as a change: `npm install` also adds addresses and flags. */
function choose({ base, yours, template }: Sides<Locked | undefined>) {
  // Either side may still need what the other has dropped.
  if (!yours || !template) return yours ?? template;
  if (template.version === base?.version) return yours;
  if (yours.version === base?.version) return template;
  return isNewer(template.version, yours.version) ? template : yours;
}

/** Package by package, and never with markers: `npm install` settles whatever does not fit. */
export function mergeLock(texts: Sides<string>) {
  const { base, yours, template } = parseSides<Lock>(texts);
  const at = (path: string) => ({
    base: base.packages[path],
    yours: yours.packages[path],
    template: template.packages[path],
  });
  const paths = Object.keys({ ...yours.packages, ...template.packages });
  paths.sort((a, b) => a.localeCompare(b, 'en'));
  const entries = paths.map((path) => [
    path,
    path ? choose(at(path)) : mergeFields(at(path), 'yours'),
  ]);
  const packages = withoutUnused(Object.fromEntries(entries) as Lock['packages']);
  return toJsonLike(texts.yours, { ...yours, packages });
}

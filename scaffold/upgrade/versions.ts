const compare = (a = '', b = '') => a.localeCompare(b, 'en', { numeric: true });

/** By semantic versioning, in which 1.0.0-beta comes before 1.0.0. */
export function isNewer(version = '', than = '') {
  const [[core, tag], [otherCore, otherTag]] = [version.split(/-(.*)/), than.split(/-(.*)/)];
  if (core !== otherCore) return compare(core, otherCore) > 0;
  return tag && otherTag ? compare(tag, otherTag) > 0 : Boolean(otherTag);
}

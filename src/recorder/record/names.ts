// A function's own name misleads (every action creator is `actionCreator`), and says nothing of its
// module. So in development each module reports its exports here: see server/recorder/plugin.ts.
import type { Name } from '../values';

export type Callable = (...args: unknown[]) => unknown;

const unread: [from: string, exports: object][] = [];
const names = new WeakMap<object, Name[]>();
const homes = new WeakMap<object, string>();
const creators = new Map<string, Callable>();

export function addModule(from: string, exports: object, unexported: object[] = []) {
  // Read later: within a cycle of imports, some exports do not exist yet.
  unread.push([from, exports]);
  for (const each of unexported) homes.set(each, from);
}

export const isObject = (value: unknown): value is object => Object(value) === value;

function add(value: unknown, name: Name) {
  if (!isObject(value) || Array.isArray(value)) return;
  const { members = [] } = name;
  names.set(value, [...(names.get(value) ?? []), name]);
  // By descriptor, so that no getter runs.
  const fields = Object.getOwnPropertyDescriptors(value as Record<string, unknown>);
  const type: unknown = fields.type?.value;
  if (typeof value === 'function' && typeof type === 'string')
    creators.set(type, value as Callable);
  // As deep as `slice.actions.added.match`.
  if (members.length === 3) return;
  for (const [key, field] of Object.entries(fields)) {
    if (!field.enumerable || !/^[A-Za-z]\w*$/.test(key)) continue;
    add(field.value, { ...name, members: [...members, key] });
  }
}

function readModules() {
  for (const [from, exports] of unread.splice(0)) {
    for (const [name, value] of Object.entries(exports)) add(value, { is: 'name', name, from });
  }
}

function sharedFolders(path = '', other: string) {
  const folders = other.split('/').slice(0, -1);
  return folders.filter((_, last) => path.startsWith(`${folders.slice(0, last + 1).join('/')}/`))
    .length;
}

/**
 * How to import this value. Of several ways, the one closest to the module `near`, which is most
 * likely the way that module takes. With no `near`, the module that defines it.
 */
export function nameOf(value: object, near?: string) {
  readModules();
  const depth = ({ members = [] }: Name) => members.length;
  const distance = ({ from = '' }: Name) =>
    near ? from.split('/').length - 100 * sharedFolders(from, near) : 0;
  return names.get(value)?.toSorted((a, b) => depth(a) - depth(b) || distance(a) - distance(b))[0];
}

/** The module that defines this function, unless it was made inside another. */
export const homeOf = (fn: Callable) => homes.get(fn) ?? nameOf(fn)?.from;

/** The action creator of Redux Toolkit that has this type. */
export function creatorOf(type: string) {
  readModules();
  return creators.get(type);
}

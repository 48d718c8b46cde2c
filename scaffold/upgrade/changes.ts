import { isSame } from '../content';
import type { Files } from '../source';
import type { Plan } from './plan';
import type { Change } from './workTree';

/** What to do on disk. Old files go last, so that a crash cannot lose one that is moving. */
export function changesFor(yours: Files, { files, moved }: Plan): Change[] {
  const writes = [...files]
    .filter(([path, content]) => !isSame(content, yours.get(path)))
    .map(([path, content]) => {
      const model = moved.get(path) ?? (yours.has(path) ? path : 'package.json');
      return { path, content, model };
    });
  const deletions = [...yours.keys()]
    .filter((path) => !files.has(path))
    .map((path) => ({ path, model: path }));

  // Where the file system ignores case, deleting `A.ts` last would delete the new `a.ts`.
  const written = new Set(writes.map(({ path }) => path.toLowerCase()));
  const first = deletions.filter(({ path }) => written.has(path.toLowerCase()));
  return [...first, ...writes, ...deletions.filter((deletion) => !first.includes(deletion))];
}

import type { Files } from '../source';
import { exportsIn } from './modules';
import type { Moves } from './moves';

export interface Export {
  path: string;
  name: string;
}

/** Reads the list of moves as far as it leads to something that the template has today. */
export function follow(moves: Moves, base: Files, template: Files) {
  const exportsOf = exportsIn(template);

  function file(path: string, seen = [path]): string | undefined {
    const next = moves.files[path];
    // If the base has the new place already, this move is older than the project.
    const isAhead = next && !base.has(next) && !seen.includes(next);
    return (isAhead && file(next, [...seen, next])) || (template.has(path) ? path : undefined);
  }

  function exported({ path, name }: Export, seen: string[] = []): Export | undefined {
    if (exportsOf(path).includes(name)) return { path, name };
    const next = moves.exports[path]?.[name] ?? moves.files[path];
    if (!next || seen.includes(next)) return undefined;
    const [nextPath = '', nextName = name] = next.split('#');
    return exported({ path: nextPath, name: nextName }, [...seen, next]);
  }

  const advice = ({ path, name }: Export) =>
    moves.removed[`${path}#${name}`] ?? moves.removed[path];

  return { file, exported, advice };
}

import type { Files } from '../source';
import type { Plan } from './plan';
import type { Change } from './workTree';

const section = (title: string, lines: string[]) =>
  lines.length > 0 ? `${title}\n${[...new Set(lines)].map((line) => `  ${line}`).join('\n')}` : '';

function describe(yours: Files, { moved }: Plan, changes: Change[]) {
  const origins = new Set(moved.values());
  return changes.flatMap(({ path, content }) => {
    if (content === undefined) return origins.has(path) ? [] : [{ verb: 'deleted', path }];
    if (moved.has(path)) return [{ verb: 'moved', path: `${moved.get(path)} → ${path}` }];
    return [{ verb: yours.has(path) ? 'changed' : 'added', path }];
  });
}

/** Only a dry run lists every file: after a real one, git does. */
export function report(yours: Files, plan: Plan, changes: Change[], isDryRun: boolean) {
  const all = describe(yours, plan, changes);
  const counts = ['changed', 'added', 'moved', 'deleted'].map(
    (verb) => `${all.filter((change) => change.verb === verb).length} ${verb}`,
  );
  return [
    isDryRun && all.map(({ verb, path }) => `${verb.padEnd(8)}${path}`).join('\n'),
    `Files: ${counts.join(', ')}.`,
    section('Worth knowing:', plan.notes),
    section('Conflicts to resolve:', plan.conflicts),
    section('Imports to correct by hand:', plan.imports),
  ];
}

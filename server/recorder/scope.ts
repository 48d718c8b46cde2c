import { Script } from 'node:vm';
import { IDENTIFIER, isImportedWhole, printName, variableOf } from '../../src/recorder/print';
import type { Name } from '../../src/recorder/values';

function isReserved(word: string) {
  try {
    return !new Script(`'use strict'; async () => { let ${word}; }`);
  } catch {
    return true;
  }
}

/** The imports and variables of one test file, none of which may hide another. */
export function createScope(names: Name[]) {
  const globals = names.filter(({ from }) => !from).map(({ name }) => name);
  const taken = new Set(['test', 'expect', 'saga', ...globals]);
  const imports = new Map<string, Map<string, string>>();

  function declare(wish: string) {
    const base = IDENTIFIER.test(wish) && !isReserved(wish) ? wish : 'value';
    let variable = base;
    for (let number = 2; taken.has(variable); number++) variable = base + number;
    taken.add(variable);
    return variable;
  }

  function use(value: Name) {
    if (!value.from) return printName(value);
    const exported = isImportedWhole(value) ? '*' : value.name;
    const ofModule = imports.get(value.from) ?? new Map<string, string>();
    const variable = ofModule.get(exported) ?? declare(variableOf(value));
    imports.set(value.from, ofModule.set(exported, variable));
    return printName(value, variable);
  }

  /** Packages first, then the project's own. */
  function importLines() {
    const isOwn = (from: string) => from.startsWith('src/');
    const inOrder = [...imports].sort(([a], [b]) => +isOwn(a) - +isOwn(b) || a.localeCompare(b));
    return inOrder.map(([from, variables]) => {
      const list = [...variables]
        .map(([name, as]) => (name === as ? name : `${name} as ${as}`))
        .sort();
      const what = variables.has('*') ? list.join() : `{ ${list.join(', ')} }`;
      return `import ${what} from ${JSON.stringify(isOwn(from) ? `../../${from}` : from)};`;
    });
  }
  // First, so that it is a constant that gives way.
  names.forEach(use);
  return { declare, use, importLines };
}

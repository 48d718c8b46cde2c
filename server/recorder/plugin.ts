import { basename, relative } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

/**
 * Has each module in `src` tell the recorder of its exports, and a saga's module of the packages
 * that it imports too. `modules` gains their names: a recorded test may import those and no others.
 */
export const reportExports = (modules: Set<string>): Plugin => ({
  name: 'report-exports',
  apply: 'serve',
  transform(code, id) {
    const file = normalizePath(relative(this.environment.config.root, id.replace(/\?.*/, '')));
    if (!/^src\/(?!recorder\/).*\.[jt]sx?$/.test(file) || /[?&](raw|url|worker)\b/.test(id)) return;
    const { body } = this.parse(code);
    // An entry that imported itself would no longer reload the page on a change.
    if (!body.some(({ type }) => type.startsWith('Export'))) return;

    const imported = body.flatMap((node) =>
      node.type === 'ImportDeclaration' ? [node.source.value] : [],
    );
    const hasSagas = imported.some((name) => name.includes('redux-saga'));
    const packages = imported.filter(
      (name) => hasSagas && /^[@\w](?!.*\.css$)/.test(name) && !name.includes('redux-saga'),
    );
    const own = file.replace(/(\/index)?\.\w+$/, '');
    const unexported = body.flatMap(
      (node) => (node.type === 'FunctionDeclaration' && node.id?.name) || [],
    );
    const lines = [...packages, own].map((name, index) => {
      modules.add(name);
      const [path, hidden] = name === own ? [`./${basename(file)}`, unexported] : [name, []];
      return `import * as $exports${index} from ${JSON.stringify(path)};
        $addModule(${JSON.stringify(name)}, $exports${index}, [${hidden.join()}]);`;
    });
    const addModule = `import { addModule as $addModule } from '/src/recorder/record/names.ts';`;
    // Added at the end, so the source map still holds.
    return { code: [code, addModule, ...lines].join('\n'), map: null };
  },
});

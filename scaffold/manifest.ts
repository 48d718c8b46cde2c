import { packageName } from './naming';
import { textOf, type Files } from './source';

type Fields = Record<string, unknown>;
type Manifest = Fields & { scripts: Record<string, string> };
type Lock = Fields & { packages: Record<string, Fields> };

const PACKAGING = ['name', 'version', 'description', 'keywords', 'license', 'bin', 'files'];
const ORIGIN = ['author', 'repository', 'homepage', 'bugs'];
const UPKEEP_SCRIPTS = ['prepare', 'bench', 'size', 'pack:core'];
const UPKEEP_STEPS = / size(?= )| && tsc -p scaffold/g;

const without = <T>(fields: Record<string, T>, names: string[]) =>
  Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)));

const toJson = (value: Fields) => `${JSON.stringify(value, null, 2)}\n`;

/** The same dependencies at the same locked versions, under the project's own name. */
export function adoptManifest(files: Files, appName: string) {
  const manifest = JSON.parse(textOf(files, 'package.json')) as Manifest;
  const lock = JSON.parse(textOf(files, 'package-lock.json')) as Lock;
  const name = packageName(appName, (taken) => `node_modules/${taken}` in lock.packages);
  const identity = { name, version: '0.1.0' };

  const scripts = without(manifest.scripts, UPKEEP_SCRIPTS);
  for (const [script, command] of Object.entries(scripts)) {
    scripts[script] = command.replace(UPKEEP_STEPS, '');
  }
  const rest = without(manifest, [...PACKAGING, ...ORIGIN]);
  files.set('package.json', toJson({ ...identity, private: true, ...rest, scripts }));

  lock.packages[''] = { ...identity, ...without(lock.packages[''] ?? {}, PACKAGING) };
  // Without an address, each package comes from the registry that the user has configured.
  for (const entry of Object.values(lock.packages)) delete entry.resolved;
  files.set('package-lock.json', toJson({ ...lock, ...identity }));
}

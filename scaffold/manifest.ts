import { withoutUnused, type Lock } from './lock';
import { packageName } from './naming';
import { textOf, type Files } from './source';

type Fields = Record<string, unknown>;
type Manifest = Fields & Record<'scripts' | 'devDependencies', Record<string, string>>;

const PACKAGING = ['name', 'version', 'description', 'keywords', 'license', 'bin', 'files'];
const ORIGIN = ['author', 'repository', 'homepage', 'bugs'];
const UPKEEP_SCRIPTS = ['prepare', 'bench', 'size', 'pack:core'];
const UPKEEP_PACKAGES = ['puppeteer-core'];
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
  const devDependencies = without({ ...manifest.devDependencies }, UPKEEP_PACKAGES);
  const rest = { ...without(manifest, [...PACKAGING, ...ORIGIN]), devDependencies };
  files.set('package.json', toJson({ ...identity, private: true, ...rest, scripts }));

  const root = { ...identity, ...without({ ...lock.packages[''] }, PACKAGING), devDependencies };
  lock.packages = withoutUnused({ ...lock.packages, '': root });
  // Without an address, each package comes from the registry that the user has configured.
  for (const entry of Object.values(lock.packages)) delete entry.resolved;
  files.set('package-lock.json', toJson({ ...lock, ...identity }));
}

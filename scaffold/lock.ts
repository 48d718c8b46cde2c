type Ranges = Record<string, string>;

export interface Locked {
  [field: string]: unknown;
  version?: string;
  link?: boolean;
  resolved?: string;
  dependencies?: Ranges;
  devDependencies?: Ranges;
  optionalDependencies?: Ranges;
  peerDependencies?: Ranges;
}

export interface Lock {
  [field: string]: unknown;
  /** By folder, such as `node_modules/a/node_modules/b`. The project itself is `''`. */
  packages: Record<string, Locked>;
}

/** The folder that Node.js would find from within `folder`. */
function lookUp(packages: Lock['packages'], folder: string, name: string): string | undefined {
  const path = `${folder && `${folder}/`}node_modules/${name}`;
  if (path in packages) return path;
  const parent = folder.slice(0, Math.max(folder.lastIndexOf('/'), 0));
  return folder ? lookUp(packages, parent, name) : undefined;
}

/** Leaves out the packages that nothing asks for. */
export function withoutUnused(packages: Lock['packages']) {
  const isWorkspace = (path: string) => !path.includes('node_modules/') || packages[path]?.link;
  const used = new Set(Object.keys(packages).filter(isWorkspace));
  for (const folder of used) {
    const entry = packages[folder] ?? {};
    const { dependencies, devDependencies, optionalDependencies, peerDependencies } = entry;
    const all = {
      ...dependencies,
      ...devDependencies,
      ...optionalDependencies,
      ...peerDependencies,
    };
    for (const name of Object.keys(all)) used.add(lookUp(packages, folder, name) ?? '');
  }
  return Object.fromEntries(Object.entries(packages).filter(([path]) => used.has(path)));
}

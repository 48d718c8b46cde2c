import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, SetupError } from '../server/setupError';
import type { Files } from './source';

const unusable = (folder: string, error: unknown) =>
  new SetupError(`Cannot use ${folder} as a folder (${codeOf(error)}). Name another.`);

export function requireEmpty(folder: string) {
  let entries: string[];
  try {
    entries = existsSync(folder) ? readdirSync(folder) : [];
  } catch (error) {
    throw unusable(folder, error);
  }
  if (entries.length > 0) throw new SetupError(`${folder} is not empty. Name a new folder.`);
}

/** All or nothing: after a failure, such as a full disk, the same command can run again. */
export function writeFiles(folder: string, files: Files) {
  const created: string[] = [];
  try {
    for (const [name, content] of files) {
      const path = join(folder, name);
      const newFolder = mkdirSync(dirname(path), { recursive: true });
      created.push(newFolder ?? path);
      writeFileSync(path, content);
    }
  } catch (error) {
    for (const path of created) rmSync(path, { recursive: true, force: true });
    throw unusable(folder, error);
  }
}

import { accessSync, constants, mkdirSync } from 'node:fs';
import { codeOf, SetupError } from './setupError';

/** Creates the folder, for its owner's eyes only. */
export function ensureDataDir(dataDir: string) {
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (error) {
    throw unusableDataDir(dataDir, error);
  }
}

export const unusableDataDir = (dataDir: string, error: unknown) =>
  new SetupError(
    `Cannot write to the data folder ${dataDir} (${codeOf(error) || String(error)}). ` +
      'Let this user write to it and to the files in it, or set DATA_DIR to another folder.',
  );

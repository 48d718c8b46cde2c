import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeOf, SetupError } from '../../server/setupError';

export function run(cwd: string, program: string, args: string[], input?: Buffer) {
  const result = spawnSync(program, args, { cwd, input, encoding: 'utf8', maxBuffer: Infinity });
  if (codeOf(result.error) === 'ENOENT') {
    throw new SetupError(`This needs ${program}. Install it, and try again.`);
  }
  return result;
}

export function inTempFolder<T>(work: (folder: string) => T) {
  const folder = mkdtempSync(join(tmpdir(), 'saga-auth-'));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

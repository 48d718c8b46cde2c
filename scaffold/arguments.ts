import { parseArgs, type ParseArgsConfig } from 'node:util';
import { SetupError } from '../server/setupError';

/** Reads one folder and the `options`. With `--help`, there is no folder. */
export function readArguments<T extends ParseArgsConfig['options']>(
  args: string[],
  options: T,
  help: string,
) {
  if (args.includes('--help') || args.includes('-h')) return undefined;
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
    const [folder, ...extra] = positionals;
    if (!folder || extra.length > 0) throw new Error('Name one folder.');
    return { folder, values };
  } catch (error) {
    throw new SetupError(`${(error as Error).message}\n\n${help}`);
  }
}

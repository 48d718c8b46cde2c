import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { exitWith, SetupError } from '../server/setupError';
import { BACKEND_NAMES } from '../src/settings';
import { backendSettings } from './backend';
import { requireEmpty, writeFiles } from './folder';
import { makeProject } from './project';
import { readSource } from './source';

const HELP = `Usage: saga-auth create DIR [--backend NAME] [--no-example]

Writes a new project, named after DIR, which must be new or empty.

  --backend NAME   ${BACKEND_NAMES.join(', ')}
  --no-example     Leave out the notes feature`;

function readArguments(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        help: { type: 'boolean', short: 'h' },
        backend: { type: 'string', default: 'bundled' },
        'no-example': { type: 'boolean' },
      },
    });
  } catch (error) {
    throw new SetupError(`${(error as Error).message}\n\n${HELP}`);
  }
}

/** Gives the text to print. Writes nothing until every check has passed and every file is made. */
export async function create(root: string, args: string[]) {
  const { values, positionals } = readArguments(args);
  if (values.help) return HELP;
  const [folder, ...extra] = positionals;
  if (!folder || extra.length > 0) throw new SetupError(`Name one folder.\n\n${HELP}`);
  const backend = BACKEND_NAMES.find((name) => name === values.backend.toLowerCase());
  if (!backend) throw new SetupError(`--backend must be one of: ${BACKEND_NAMES.join(', ')}.`);
  requireEmpty(folder);

  const options = { name: basename(resolve(folder)), backend, example: !values['no-example'] };
  writeFiles(folder, await makeProject(readSource(root), options));

  const settings = backendSettings(backend);
  return [
    `Created ${resolve(folder)}.`,
    settings && `Its .env holds these settings. Change them to fit your back end:\n\n${settings}`,
    'In that folder, run:\n\n  npm install\n  npm start',
  ]
    .filter(Boolean)
    .join('\n\n');
}

export const main = (root: string, args: string[]) =>
  create(root, args).then(console.log, exitWith);

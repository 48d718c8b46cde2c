import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBrowserSettings } from '../../../server/settings/browser';
import { parseEnvFile } from '../../../server/settings/envFile';

const manual = readFileSync(join(__dirname, '../../../docs/backends.md'), 'utf8');

/** The example in docs/backends.md whose first line is `# name`, as environment variables. */
export function exampleEnv(name: string) {
  const [, block] = new RegExp(`^\`\`\`sh\n# ${name}\n([^]*?)^\`\`\``, 'm').exec(manual);
  return parseEnvFile(Buffer.from(block));
}

export const exampleSettings = (name: string, env = {}) =>
  readBrowserSettings({ ...exampleEnv(name), ...env });

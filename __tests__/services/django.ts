import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

const SCRIPT = join(__dirname, 'simplejwt_server.py');

export const DJANGO_USER = { username: 'ada', password: 'correct horse battery staple' };

/** Real Django with simplejwt, rotation and blacklisting, from Debian's packages. */
export async function startDjango(accessTtl = 300) {
  const child = spawn('/usr/bin/python3', [SCRIPT, '0'], {
    env: { ...process.env, ACCESS_TTL: String(accessTtl) },
  });
  let output = '';
  const url = await new Promise<string>((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        const [, address] = /listening on (\S+)\n/.exec((output += chunk)) ?? [];
        if (address) resolve(address);
      });
    }
    child.once('error', reject);
    child.once('exit', () => reject(new Error(`Django did not start:\n${output}`)));
  });

  return {
    url,
    async stop() {
      if (child.kill()) await once(child, 'exit');
    },
  };
}

import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFreePort } from '../../server/settings/load';
import { createClient } from './serverClient';
import { ADMIN, emailOf, PASSWORD, SECRET, seedAccounts } from './serverSeed';

const LONG_PASSWORD = randomBytes(90).toString('base64');

export type BenchServer = Awaited<ReturnType<typeof startBenchServer>>;

/** Starts `node …args` on a database of its own, and fills that with logged-in accounts. */
export async function startBenchServer(args: string[], accounts: number) {
  const [folder, port] = [mkdtempSync(join(tmpdir(), 'bench-')), await findFreePort()];
  const env = { PORT: String(port), DATA_DIR: folder, AUTH_SECRET: SECRET };
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const client = createClient(port);
  await Promise.race([once(child.stdout, 'data'), exited]);
  child.stdout.resume();
  if (child.exitCode !== null) throw new Error(`${args.join(' ')} did not start.`);
  const cookies = await seedAccounts(folder, accounts, `auth${port}.session_token`);
  const anyAccount = () => Math.floor(Math.random() * accounts);

  /** Rejects on any other status, so that a fast refusal never counts as work done. */
  async function send(path: string, status: number, cookie = '', json?: object, token = '') {
    const headers = { cookie, ...(token && { authorization: `Bearer ${token}` }) };
    const reply = await client.send(`/api/auth/${path}`, headers, json);
    if (reply.status !== status) throw new Error(`${path} answered ${reply.status}`);
    return reply.body;
  }

  return {
    register: () =>
      send('sign-up/email', 200, '', { name: 'New', email: emailOf(accounts), password: PASSWORD }),
    /** Five of these use up the address's registrations, and the rest are throttled. */
    registerAgain: (status: number) =>
      send('sign-up/email', status, '', {
        name: 'New',
        email: emailOf(0),
        password: LONG_PASSWORD,
      }),
    logIn: async () => {
      const json = { email: emailOf(anyAccount()), password: PASSWORD };
      const reply = await send('sign-in/email', 200, '', json);
      if (!reply.includes('"accessToken":"ey')) throw new Error('A login brought no token.');
    },
    renew: () => send('token', 200, cookies[anyAccount()]),

    /** Gives a function that reads the admin's list from a random place. */
    async asAdmin() {
      const { token } = JSON.parse(await send('token', 200, cookies[ADMIN])) as { token: string };
      return () => send(`admin/users?after=${emailOf(anyAccount())}`, 200, '', undefined, token);
    },

    async checkRevocation() {
      await send('token', 200, cookies[0]);
      await send('sign-out', 200, cookies[0], {});
      await send('token', 401, cookies[0]);
    },

    /** The peak on Linux; elsewhere, the size now. */
    megabytes() {
      const status = `/proc/${child.pid}/status`;
      const kibibytes = existsSync(status)
        ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]
        : execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)], { encoding: 'utf8' });
      return (Number(kibibytes) * 1024) / 1e6;
    },

    async stop() {
      client.close();
      child.kill();
      await exited;
      rmSync(folder, { recursive: true });
    },
  };
}

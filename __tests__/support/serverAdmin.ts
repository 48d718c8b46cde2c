import { tmpdir } from 'node:os';
import { spawnCli } from './server';
import { PASSWORD } from './serverClient';
import { query } from './serverDatabase';

/** `saga-auth role`, with the settings of a server that is running. */
export async function runRole(server, ...args) {
  const run = spawnCli(['role', ...args], server.settings, tmpdir());
  const [exitCode] = await run.exited;
  return { exitCode, output: run.output };
}

/** Gives a logged-in client the role, faster than the command, and methods for the admin's API. */
export async function asAdmin(client) {
  await query(client.server, `update "user" set role = 'admin' where id = '${client.id}'`);
  return withAdminApi(client);
}

export async function withAdminApi(client) {
  const bearer = await client.bearer();
  return Object.assign(client, {
    read: (path) => client.get(`admin/${path}`, bearer),
    change: (path, fields) =>
      client.post(`admin/${path}`, { password: PASSWORD, ...fields }, bearer),
  });
}

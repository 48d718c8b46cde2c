import { once } from 'node:events';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { version } from '../../package.json';
import { freePort, spawnCli, startServer, tempFolder, waitFor } from '../support/server';
import { createClient } from '../support/serverClient';
import { SECRET, serverForEach } from '../support/serverDatabase';

const start = serverForEach(startServer);
let cwd;
beforeEach(() => (cwd = tempFolder()));
afterEach(() => rmSync(cwd, { recursive: true, force: true }));

async function run(args, env = {}) {
  const command = spawnCli(args, env, cwd);
  const [exitCode] = await command.exited;
  return { exitCode, output: command.output };
}

test('--help and --version print and leave nothing behind', async () => {
  expect(await run(['--version'])).toEqual({ exitCode: 0, output: `${version}\n` });
  expect(await run(['--help'])).toEqual({ exitCode: 0, output: expect.stringContaining('--port') });
  expect(readdirSync(cwd)).toEqual([]);
});

test.each(['--prot', 'serve', 'export'])('%s fails with the usage', async (argument) => {
  expect(await run([argument])).toEqual({ exitCode: 1, output: expect.stringContaining('Usage:') });
});

test('a bad setting is one line that names it', async () => {
  expect(await run([], { ACCESS_TOKEN_TTL: '5m' })).toEqual({
    exitCode: 1,
    output: expect.stringMatching(/^ACCESS_TOKEN_TTL must be [^\n]*\n$/),
  });
});

test('--port beats the environment, which beats .env; data goes in the working directory', async () => {
  writeFileSync(join(cwd, '.env'), 'PORT=bad\nIDLE_TIMEOUT=1\nAPI_URL=https://api.example.test');
  const command = spawnCli(['--port', '0'], { PORT: 'bad', IDLE_TIMEOUT: '60' }, cwd);
  try {
    const [url] = await waitFor(() => /http:\/\/localhost:\d+/.exec(command.output));
    const { body } = await createClient({ url }).get('/');
    expect(body).toContain('"apiUrl":"https://api.example.test","idleTimeout":60');
    expect(readdirSync(join(cwd, 'data'))).toContain('app.db');
  } finally {
    command.child.kill();
    await command.exited;
  }
});

test('a busy port says what to do', async () => {
  const { port } = await start();
  await expect(start({ PORT: port })).rejects.toThrow(`Port ${port} is in use. Stop the program`);
});

test('a database that cannot be reached names the setting, but not its password', async () => {
  const DATABASE_URL = `postgres://app:hunter2@127.0.0.1:${await freePort()}/app`;
  const { output } = await run([], { DATABASE_URL, AUTH_SECRET: SECRET });
  expect(output).toMatch(/^Cannot connect to PostgreSQL .*Check DATABASE_URL\.\n$/);
  expect(output).not.toContain('hunter2');
});

test('a shutdown lets a request finish, and does not wait for ever on a silent client', async () => {
  const server = await start();
  const [silent, slow] = [1, 2].map(() => connect(server.port, '127.0.0.1').on('error', () => {}));
  const head =
    'Host: localhost\r\nContent-Type: application/json\r\nContent-Length: 2\r\nExpect: 100-continue';
  slow.write(`POST /api/auth/sign-out HTTP/1.1\r\n${head}\r\n\r\n`);
  await once(slow, 'data');

  const exitCode = server.pause();
  await waitFor(() =>
    fetch(server.url).then(
      () => false,
      () => true,
    ),
  );
  slow.write('{}');
  expect(String(await once(slow, 'data'))).toMatch(/^HTTP\/1.1 200/);
  expect(await exitCode).toBe(0);
  silent.destroy();
});

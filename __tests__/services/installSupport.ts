import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { freePort, waitFor } from '../support/server';

export const ROOT = join(__dirname, '../..');
export const MINUTES = 60_000;

/** A user's shell: without what Jest and the npm that started it have added. */
const SHELL = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|JEST_|npm_(?!config_(registry|cache|userconfig)$))/.test(name),
  ),
);

/** If the command fails, so does this, with what it printed. Any use of a compiler fails it. */
export async function run(cwd, command, ...args) {
  const env = { ...SHELL, CC: 'false', CXX: 'false', npm_config_prefer_offline: 'true' };
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: Infinity })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

export function newFolder(...parts) {
  mkdirSync(join(...parts), { recursive: true });
  return join(...parts);
}

/** A repository of its own that holds the files as they are now, committed or not. */
export async function freshClone(folder) {
  const listed = await run(ROOT, 'git', 'ls-files', '-z', '-co', '--exclude-standard');
  for (const name of listed.split('\0')) {
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), join(folder, name));
  }
  const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test'];
  await run(folder, 'git', 'init');
  await run(folder, 'git', 'add', '.');
  await run(folder, 'git', ...identity, 'commit', '--no-gpg-sign', '-m', 'Snapshot');
  return folder;
}

export async function pack(clone, destination) {
  const output = await run(clone, 'npm', 'pack', '--json', '--pack-destination', destination);
  return join(destination, JSON.parse(output)[0].filename);
}

/** Runs `check` with the URL of the server that the command starts, and gives what that printed. */
export async function whileServing(cwd, [command, ...args], check, settings = {}) {
  const PORT = await freePort();
  const env = { ...SHELL, PORT, ...settings };
  // In a process group of its own, so that the server ends together with npm.
  const child = spawn(command, args, { cwd, env, detached: true });
  const closed = once(child, 'close');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  try {
    await waitFor(() => child.exitCode !== null || output.includes(' is running at '), command);
    expect(output).toContain(`http://localhost:${PORT}`);
    await check(`http://localhost:${PORT}`);
    return output;
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, 'SIGTERM');
    await closed;
  }
}

/** The page, its script, and an account, which takes both native modules. */
export async function expectWorkingApp(url) {
  const html = await (await fetch(`${url}/login`)).text();
  expect(html).toContain('type="password"');
  const script = await fetch(url + /src="(\/assets\/[^"]+)"/.exec(html)[1]);
  expect(script.headers.get('content-type')).toContain('javascript');
  await script.text();

  const user = { name: 'Ada', email: 'ada@example.test', password: 'quiet heron by the mill pond' };
  const reply = await fetch(`${url}/api/auth/sign-up/email`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', origin: url },
    body: JSON.stringify(user),
  });
  expect(reply.status).toBe(200);
}

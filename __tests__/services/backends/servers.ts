import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freePort, startServer, waitFor } from '../../support/server';

export const PASSWORD = 'correct horse battery staple';

// Taken now, so that these requests stay outside any fake browser.
const { fetch } = globalThis;

/** Runs one of the scripts in this folder, each a real server from Debian's packages. */
export async function startScript(name: string, env = {}, args: string[] = []) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const child = spawn('/usr/bin/python3', [join(__dirname, `${name}_server.py`), port, ...args], {
    env: { PATH: process.env.PATH, ...env },
    // A group of its own, so that what the script starts ends with it.
    detached: true,
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const closed = once(child, 'close');

  async function stop() {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await closed;
  }

  await waitFor(() => {
    if (child.exitCode !== null) throw new Error(`It exited:\n${output}`);
    return fetch(url).catch(() => false);
  }, name).catch(async (error) => {
    await stop();
    throw new Error(`${name} did not start. Are the packages in its header installed?`, {
      cause: error,
    });
  });

  /** Calls one of the script's own routes under /test/. */
  const tell = async (action: string, method = 'POST') =>
    (await fetch(`${url}/test/${action}`, { method })).json();
  return { url, tell, stop };
}

/** A provider, and the app as its one client. */
export async function startWithApp(name: string, issuerPath: string, env = {}) {
  const PORT = await freePort();
  const provider = await startScript(name, env, [`http://localhost:${PORT}`]);
  const AUTH_URL = provider.url + issuerPath;
  const app = await startServer({
    PORT,
    AUTH_BACKEND: 'oidc',
    AUTH_URL,
    OIDC_CLIENT_ID: 'spa',
  }).catch(async (error) => {
    await provider.stop();
    throw error;
  });
  return { provider, app };
}

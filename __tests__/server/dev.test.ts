import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, waitFor } from '../support/server';
import { createClient, PASSWORD } from '../support/serverClient';

test.each(['', '/shop'])('at "%s", it serves the source and the API, but no data', async (base) => {
  // Inside the project, as by default, where Vite would otherwise serve it.
  mkdirSync('coverage', { recursive: true });
  const DATA_DIR = mkdtempSync(join('coverage', 'dev-'));
  const PORT = await freePort();
  const PUBLIC_URL = `http://localhost:${PORT}${base}`;
  // Empty values keep the developer's own .env out of it.
  const unset = ['HOST', 'DATABASE_URL', 'SMTP_URL', 'AUTH_SECRET', 'AUTH_BACKEND', 'AUTH_URL'];
  const env = {
    ...Object.fromEntries(unset.map((name) => [name, ''])),
    PORT,
    DATA_DIR,
    PUBLIC_URL,
  };
  const child = spawn(process.execPath, ['--import', 'tsx', 'server/dev.ts'], {
    env,
    stdio: 'ignore',
  });
  const exited = once(child, 'exit');

  try {
    const client = createClient({ url: `http://localhost:${PORT}` });
    const get = (path) => client.get(base + path);
    const page = await waitFor(() => get('/login').catch(() => false));
    expect(page.body).toContain(`"${base}/@vite/client`);
    expect(page.body).toContain(`"${base}/src/main.tsx`);
    expect(page.body).toContain('"backend":"bundled"');
    expect((await get('/src/main.tsx')).headers.get('content-type')).toContain('javascript');
    const user = { name: 'Ada', email: 'ada@example.test', password: PASSWORD };
    await client.post(`${base}/api/auth/sign-up/email`, user);
    expect((await get('/api/auth/token')).status).toBe(200);
    for (const file of ['secret', 'secret?raw', 'app.db']) {
      expect((await get(`/${DATA_DIR}/${file}`)).status).toBe(403);
    }
  } finally {
    child.kill();
    await exited;
    rmSync(DATA_DIR, { recursive: true });
  }
});

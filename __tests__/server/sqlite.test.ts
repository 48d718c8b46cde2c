import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from '../support/server';
import { newUser } from '../support/serverClient';
import { openSqlite, query, serverForEach } from '../support/serverDatabase';

const start = serverForEach(startServer);

test('the data folder is private, and the database in WAL mode', async () => {
  const server = await start();
  const mode = (name) => (statSync(join(server.dataDir, name)).mode & 0o777).toString(8);
  if (process.platform !== 'win32')
    expect(['.', 'secret', 'app.db'].map(mode)).toEqual(['700', '600', '600']);
  expect(await query(server, 'select * from pragma_journal_mode')).toEqual([
    { journal_mode: 'wal' },
  ]);
});

test('a logout that cannot be written is a 503 that keeps the cookie, and works later', async () => {
  const server = await start();
  const [user, otherWriter] = [await newUser(server), openSqlite(server)];
  const cookie = user.cookie();
  otherWriter.exec('begin immediate');
  expect(await user.post('sign-out')).toMatchObject({ status: 503, setCookies: [] });
  expect((await user.logIn(user.email)).status).toBe(503);
  otherWriter.exec('rollback');
  otherWriter.close();

  expect(await user.tokenStatus()).toBe(200);
  expect((await user.post('sign-out')).status).toBe(200);
  expect((await user.get('token', { cookie })).status).toBe(401);
});

test('after a clean shutdown, app.db and the secret are a whole backup', async () => {
  const server = await start();
  const user = await newUser(server);
  await server.pause();
  for (const name of ['app.db-wal', 'app.db-shm'])
    rmSync(join(server.dataDir, name), { force: true });
  await server.start();
  expect(await user.tokenStatus()).toBe(200);
});

test('a missing secret file is not silently replaced', async () => {
  const server = await start();
  rmSync(join(server.dataDir, 'secret'));
  await expect(server.restart()).rejects.toThrow(/"secret" in DATA_DIR/);
  expect(existsSync(join(server.dataDir, 'secret'))).toBe(false);
});

test('a file that is no database is named', async () => {
  const server = await start();
  await server.pause();
  for (const name of ['app.db-wal', 'app.db-shm'])
    rmSync(join(server.dataDir, name), { force: true });
  writeFileSync(join(server.dataDir, 'app.db'), 'not a database '.repeat(100));
  await expect(server.start()).rejects.toThrow(/app\.db is damaged\. Restore it/);
});

test('a data folder that cannot be made names the setting', async () => {
  await expect(start({ DATA_DIR: join(__filename, 'data') })).rejects.toThrow(/set DATA_DIR/);
});

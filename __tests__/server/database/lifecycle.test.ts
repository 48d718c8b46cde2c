import { waitFor } from '../../support/server';
import { createClient, newEmail, newUser } from '../../support/serverClient';
import { inDays, query, serverForEach } from '../../support/serverDatabase';

const start = serverForEach();

test('a clean shutdown and a new start keep logins and keys', async () => {
  const server = await start();
  const user = await newUser(server);
  const { body: keys } = await user.get('jwks');
  expect(await server.pause()).toBe(0);
  await server.start();
  expect(await user.tokenStatus()).toBe(200);
  expect((await user.get('jwks')).body).toEqual(keys);
});

test('SIGKILL during registrations loses no acknowledged account, and leaves no half one', async () => {
  const server = await start({ RATE_LIMIT: 'off' });
  const acknowledged = [];
  const keepRegistering = async () => {
    for (;;) acknowledged.push(await newUser(server));
  };
  const writers = Promise.allSettled([1, 2, 3, 4].map(keepRegistering));
  await waitFor(() => acknowledged.length >= 12);
  await server.kill();
  await writers;
  await server.start();

  for (const user of acknowledged) {
    expect([await user.tokenStatus(), (await user.logIn(user.email)).status]).toEqual([200, 200]);
  }
  const withoutPassword = 'select id from "user" where id not in (select "userId" from account)';
  expect(await query(server, withoutPassword)).toEqual([]);
});

test('expired rows are cleaned up, and live ones kept', async () => {
  const server = await start();
  const tables = ['session', 'verification', 'throttle'];
  const counts = () =>
    Promise.all(
      tables.map(async (table) => (await query(server, `select * from ${table}`)).length),
    );
  await newUser(server);
  await createClient(server).get('passkey/generate-authenticate-options');
  await createClient(server).logIn(newEmail());
  for (const table of tables)
    await query(server, `update ${table} set "expiresAt" = ${inDays(-1)}`);
  expect(await counts()).not.toContain(0);

  await server.restart();
  expect(await counts()).toEqual([0, 0, 0]);
  const user = await newUser(server);
  await server.restart();
  expect(await user.tokenStatus()).toBe(200);
});

test('a database from a newer version is refused', async () => {
  const server = await start();
  await query(server, 'update "schemaVersion" set version = 999');
  await expect(server.restart()).rejects.toThrow(/newer version of this app/);
});

test('while sessions cannot be read, everything is 503 and nobody is logged out', async () => {
  const server = await start();
  const user = await newUser(server);
  const unavailable = { status: 503, code: 'UNAVAILABLE', setCookies: [] };
  await query(server, 'alter table session rename to away');
  for (const path of ['token', 'get-session', 'list-sessions']) {
    expect(await user.get(path)).toMatchObject(unavailable);
  }
  expect(await user.post('sign-out')).toMatchObject(unavailable);
  // More than the throttle allows for wrong passwords.
  for (let attempt = 0; attempt < 11; attempt++) {
    expect(await createClient(server).logIn(user.email)).toMatchObject(unavailable);
  }

  await query(server, 'alter table away rename to session');
  expect(await user.tokenStatus()).toBe(200);
  expect((await user.logIn(user.email)).status).toBe(200);
});

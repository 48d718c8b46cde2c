import { existsSync } from 'node:fs';
import pg from 'pg';
import { createDatabase, startPostgres } from '../support/postgres';
import { startServer, waitFor } from '../support/server';
import { createClient, newEmail, newUser, tally } from '../support/serverClient';
import { SECRET, serverForAll, serverForEach } from '../support/serverDatabase';

const cluster = serverForAll({}, startPostgres);
const start = serverForEach(startServer);

/** They all start, and so migrate, at the same moment. */
async function startInstances(count) {
  const shared = {
    DATABASE_URL: await createDatabase(cluster.url),
    AUTH_SECRET: SECRET,
    PUBLIC_URL: 'https://app.example.test',
  };
  return Promise.all(Array.from({ length: count }, () => start(shared)));
}

test('instances that start together share one key, and keep nothing of their own', async () => {
  const instances = await startInstances(4);
  const keySets = await Promise.all(
    instances.map(async (one) => (await createClient(one).get('jwks')).body),
  );
  expect(keySets[0].keys).toHaveLength(1);
  expect(keySets).toEqual(instances.map(() => keySets[0]));
  expect(instances.filter(({ dataDir }) => existsSync(dataDir))).toEqual([]);
});

test('limits and logouts hold across instances', async () => {
  const [instances, email] = [await startInstances(2), newEmail()];
  const { 401: wrong, 429: refused } = await tally(30, (index) =>
    createClient(instances[index % 2]).logIn(email),
  );
  expect([wrong, refused]).toEqual([10, 20]);

  const user = await newUser(instances[0]);
  const elsewhere = createClient(instances[1], { cookie: user.cookie() });
  expect(await elsewhere.tokenStatus()).toBe(200);
  await user.post('sign-out');
  expect(await elsewhere.tokenStatus()).toBe(401);
});

test('a login survives a killed instance and a database crash', async () => {
  const [first, second] = await startInstances(2);
  const user = await newUser(first);
  const statuses = [];
  const keepRenewing = async () => {
    for (;;) statuses.push(await user.tokenStatus());
  };
  const inUse = Promise.allSettled([1, 2, 3].map(keepRenewing));
  await waitFor(() => statuses.length > 20);
  await first.kill();
  await inUse;
  user.server = second;
  expect(await user.tokenStatus()).toBe(200);

  const [, duringCrash] = await Promise.all([cluster.crash(), tally(200, () => user.get('token'))]);
  expect(duringCrash).not.toHaveProperty('401');
  expect(duringCrash).not.toHaveProperty('500');
  const unavailable = { status: 503, code: 'UNAVAILABLE', setCookies: [] };
  for (const path of ['token', 'get-session', '/healthz']) {
    expect(await user.get(path)).toMatchObject(unavailable);
  }
  expect(await user.post('sign-out')).toMatchObject(unavailable);
  expect(await user.logIn(user.email)).toMatchObject(unavailable);

  await cluster.start();
  expect([await user.tokenStatus(), (await user.get('/healthz')).status]).toEqual([200, 200]);
  expect(new Set(statuses)).toEqual(new Set([200]));
});

test('a query that hangs ends in a 503, and the instance recovers', async () => {
  const [server] = await startInstances(1);
  const user = await newUser(server);
  const blocker = new pg.Client(server.settings.DATABASE_URL);
  await blocker.connect();
  await blocker.query('begin; lock table session');
  const whileLocked = await user.tokenStatus();
  await blocker.end();
  expect([whileLocked, await user.tokenStatus()]).toEqual([503, 200]);
});

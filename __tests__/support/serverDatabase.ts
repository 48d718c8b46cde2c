import { join } from 'node:path';
import Libsql from 'libsql';
import { createDatabase, queryPostgres } from './postgres';
import { startServer } from './server';

export const SECRET = 'a secret for tests only, 7c1e94b0d25f8a63';

/** As `startServer`, but on a new PostgreSQL database when the services tests provide a cluster. */
export async function startApi(env = {}) {
  const cluster = process.env.TEST_POSTGRES_URL;
  if (!cluster) return startServer(env);
  return startServer({ DATABASE_URL: await createDatabase(cluster), AUTH_SECRET: SECRET, ...env });
}

/** One server for all the tests of a file or a `describe`. */
export function serverForAll(env = {}, start = startApi) {
  const server = {};
  beforeAll(async () => Object.assign(server, await start(env)));
  afterAll(() => server.stop?.());
  return server;
}

/** Gives a function that starts a server, which is stopped after the test. */
export function serverForEach(start = startApi) {
  const started = [];
  afterEach(() => Promise.all(started.splice(0).map((server) => server.stop())));
  return async (...options) => {
    started.push(await start(...options));
    return started.at(-1);
  };
}

export const openSqlite = (server) =>
  new Libsql(join(server.dataDir, 'app.db'), { timeout: 10_000 });

/** Looks behind the API, or turns back the clock of a row. */
export async function query(server, sql) {
  if (server.settings.DATABASE_URL) return queryPostgres(server.settings.DATABASE_URL, sql);
  const database = openSqlite(server);
  try {
    return sql.startsWith('select') ? database.prepare(sql).all() : database.exec(sql);
  } finally {
    database.close();
  }
}

/** An SQL literal for a time before or after now. */
export const inDays = (days) => `'${new Date(Date.now() + days * 86_400_000).toISOString()}'`;

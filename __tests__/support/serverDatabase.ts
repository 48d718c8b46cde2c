import { join } from 'node:path';
import Libsql from 'libsql';
import { startSmtp } from './mail';
import { createDatabase, queryPostgres } from './postgres';
import { startServer } from './server';
import { startPair } from './serverPair';

export const SECRET = 'a secret for tests only, 7c1e94b0d25f8a63';

/** As `startServer`, but on a new PostgreSQL database when the services tests provide a cluster. */
export async function startApi(env = {}, startOnPostgres = startServer) {
  const cluster = process.env.TEST_POSTGRES_URL;
  if (!cluster) return startServer(env);
  const DATABASE_URL = await createDatabase(cluster);
  return startOnPostgres({ DATABASE_URL, AUTH_SECRET: SECRET, ...env });
}

/** For tests that never restart it: on PostgreSQL, two instances then share the requests. */
export const startSite = (env = {}) => startApi(env, startPair);

/** One server for all the tests of a file or a `describe`. */
export function serverForAll(env = {}, start = startSite) {
  const server = {};
  beforeAll(async () => Object.assign(server, await start(env)));
  afterAll(() => server.stop?.());
  return server;
}

/** `serverForAll` with a mail server, behind a proxy so that clients can say where they are. */
export function mailingServerForAll(env = {}) {
  const smtp = serverForAll({}, startSmtp);
  const start = () => startSite({ SMTP_URL: smtp.url, TRUSTED_PROXIES: '127.0.0.1', ...env });
  return { smtp, server: serverForAll({}, start) };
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

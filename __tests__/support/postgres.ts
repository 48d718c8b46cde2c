import { execFile, execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { freePort, tempFolder } from './server';

/** Debian keeps PostgreSQL's programs off the PATH. */
function program(name) {
  const debian = '/usr/lib/postgresql';
  const versions = existsSync(debian) ? readdirSync(debian).sort((a, b) => b - a) : [];
  return versions.map((version) => join(debian, version, 'bin', name)).find(existsSync) ?? name;
}

/** PostgreSQL refuses to run as root. */
function owner() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'postgres']));
  return { uid: id('-u'), gid: id('-g') };
}

/** A real cluster in a temporary folder, on loopback. */
export async function startPostgres() {
  const [folder, port, user] = [tempFolder(), await freePort(), owner()];
  if (user.uid) chownSync(folder, user.uid, user.gid);
  const run = (name, ...args) =>
    promisify(execFile)(program(name), ['-D', join(folder, 'data'), ...args], {
      cwd: folder,
      ...user,
    });
  const options = `-p ${port} -h 127.0.0.1 -k ${folder}`;

  const cluster = {
    url: `postgres://test@127.0.0.1:${port}/postgres`,
    start: () => run('pg_ctl', '-w', '-l', join(folder, 'log'), '-o', options, 'start'),
    /** As a crash would: no checkpoint, and no goodbye to its clients. */
    crash: () => run('pg_ctl', '-w', '-m', 'immediate', 'stop'),
    async stop() {
      await cluster.crash().catch(() => {});
      rmSync(folder, { recursive: true, force: true });
    },
  };
  await run('initdb', '-U', 'test', '-A', 'trust', '-E', 'UTF8', '--no-locale', '--no-sync');
  await cluster.start();
  return cluster;
}

export async function queryPostgres(connectionString, sql) {
  const client = new pg.Client({ connectionString });
  await client.connect();
  return (await client.query(sql).finally(() => client.end())).rows;
}

export async function createDatabase(clusterUrl) {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await queryPostgres(clusterUrl, `create database ${name}`);
  return new URL(name, clusterUrl).href;
}

/** Makes every server that this test file starts with `startApi` run on PostgreSQL. */
export function usePostgres() {
  let cluster;
  beforeAll(async () => {
    cluster = await startPostgres();
    process.env.TEST_POSTGRES_URL = cluster.url;
  });
  afterAll(() => cluster?.stop());
}

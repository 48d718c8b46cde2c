import { rmSync } from 'node:fs';
import { sql } from 'kysely';
import { openPostgres } from '../../../server/database/postgres';
import { openSqlite } from '../../../server/database/sqlite';
import { afterCommit, atomically } from '../../../server/database/transactions';
import { createDatabase } from '../../support/postgres';
import { tempFolder } from '../../support/server';

let db, folder;
beforeAll(async () => {
  const cluster = process.env.TEST_POSTGRES_URL;
  folder = tempFolder();
  ({ db } = cluster ? openPostgres(await createDatabase(cluster)) : openSqlite(folder));
  await sql`create table thing (name text)`.execute(db);
});
beforeEach(() => db.deleteFrom('thing').execute());
afterAll(async () => {
  await db.destroy();
  rmSync(folder, { recursive: true });
});

const add = (name, connection = db) => connection.insertInto('thing').values({ name }).execute();
const names = async () =>
  (await db.selectFrom('thing').selectAll().execute()).map((row) => row.name);

test('a failure takes back every write inside, a library’s transaction too, and sends no mail', async () => {
  const mail = jest.fn();
  const failing = atomically(db, async () => {
    await add('plain');
    await atomically(db, () => add('nested'));
    await db.transaction().execute((trx) => add('library', trx));
    afterCommit(mail);
    // On PostgreSQL, the write outside may or may not show here yet.
    expect(await names()).toEqual(expect.arrayContaining(['plain', 'nested', 'library']));
    throw new Error('No');
  });
  await Promise.all([expect(failing).rejects.toThrow('No'), add('outside')]);
  expect(await names()).toEqual(['outside']);
  expect(mail).not.toHaveBeenCalled();
});

test('work that outlives a transaction no longer belongs to it', async () => {
  let later;
  await atomically(db, async () => {
    await add('inside');
    later = new Promise((resolve) => afterCommit(resolve)).then(() => add('later'));
  });
  await later;
  expect(await names()).toEqual(['inside', 'later']);
});

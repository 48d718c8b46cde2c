import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { openSqlite } from '../../../server/database/sqlite';
import { atomically } from '../../../server/database/transactions';

const folder = mkdtempSync(join(tmpdir(), 'safety-'));
const { db } = openSqlite(folder);

beforeAll(async () => {
  for (const table of ['session', 'throttle', 'user']) {
    await sql`create table ${sql.table(table)} (id)`.execute(db);
  }
});

afterAll(async () => {
  await db.destroy();
  rmSync(folder, { recursive: true });
});

async function waitsForDisk(write, connection = db) {
  await write(connection).execute();
  const { rows } = await sql`select synchronous from pragma_synchronous`.execute(connection);
  return rows[0].synchronous === 2;
}

const insert = (table) => (connection) => connection.insertInto(table).values({ id: 1 });

test('counts of attempts do not wait for the disk', async () => {
  expect(await waitsForDisk(insert('throttle'))).toBe(false);
  expect(await waitsForDisk(insert('user'))).toBe(true);
  expect(await waitsForDisk(insert('session'))).toBe(true);
  expect(await waitsForDisk(() => db.deleteFrom('session'))).toBe(true);
});

test('a transaction waits, whatever came before it and whatever it holds', async () => {
  await insert('throttle')(db).execute();
  expect(await db.transaction().execute((trx) => waitsForDisk(insert('session'), trx))).toBe(true);
});

test('unless it says that it need not, as a login by password does', async () => {
  const write = () => waitsForDisk(insert('session'));
  expect(await atomically(db, write, { waitForDisk: false })).toBe(false);
  expect(await atomically(db, write)).toBe(true);
});

import { rmSync } from 'node:fs';
import { sql } from 'kysely';
import { openSqlite } from '../../../server/database/sqlite';
import { tempFolder } from '../../support/server';

let db, folder;
beforeAll(() => {
  folder = tempFolder();
  ({ db } = openSqlite(folder));
});
afterAll(async () => {
  await db.destroy();
  rmSync(folder, { recursive: true });
});

const roundTrip = async (value) => (await sql`select ${value} as value`.execute(db)).rows[0].value;

test.each([
  [true, 1],
  [false, 0],
  [undefined, null],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
])('SQLite takes %p as %p', async (value, stored) => {
  expect(await roundTrip(value)).toBe(stored);
});

test.each([[{ a: 1 }], [['a']]])('%j is an error, and the database goes on', async (value) => {
  await expect(roundTrip(value)).rejects.toThrow('Store other values as JSON text.');
  expect(await roundTrip('next')).toBe('next');
});

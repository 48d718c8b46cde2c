import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { usePostgres } from '../support/postgres';

const folder = join(__dirname, '../server');
const databaseTests = readdirSync(folder, { recursive: true }).filter((name) => {
  const source = name.endsWith('.test.ts') ? readFileSync(join(folder, name), 'utf8') : '';
  // A file that names `startServer` has chosen SQLite.
  const startsApi = /[sS]erverFor(All|Each)\(/.test(source) && !/\bstartServer\b/.test(source);
  return startsApi || source.includes('TEST_POSTGRES_URL');
});

usePostgres();

// The server's own tests again, each server on a PostgreSQL database of its own.
describe.each(databaseTests)('%s', (name) => void jest.requireActual(join(folder, name)));

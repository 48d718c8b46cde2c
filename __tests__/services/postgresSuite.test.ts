import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startPostgres } from '../support/postgres';

const folder = join(__dirname, '../server');
const databaseTests = readdirSync(folder, { recursive: true }).filter(
  (name) =>
    name.endsWith('.test.ts') &&
    !/^(pages|settings|cli|http|sqlite|upgrade|dev|backendConformance|auth.bearer)\b/.test(name),
);

let cluster;
beforeAll(async () => {
  cluster = await startPostgres();
  process.env.TEST_POSTGRES_URL = cluster.url;
});
afterAll(() => cluster?.stop());

// The server's own tests again, each server on a PostgreSQL database of its own.
describe.each(databaseTests)('%s', (name) => void jest.requireActual(join(folder, name)));

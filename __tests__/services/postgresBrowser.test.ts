import { join } from 'node:path';
import { usePostgres } from '../support/postgres';

usePostgres();

// The account pages again, against two instances that share a PostgreSQL database.
describe.each(['mail', 'twoFactor', 'passkeys'])('%s', (name) => {
  jest.requireActual(join(__dirname, `../browser/account/${name}.test.ts`));
});

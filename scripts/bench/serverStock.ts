// The baseline for renewals: Better Auth and its JWT plugin as their guides set them up.
import { createServer } from 'node:http';
import { join } from 'node:path';
import { betterAuth } from 'better-auth';
import { getMigrations } from 'better-auth/db/migration';
import { toNodeHandler } from 'better-auth/node';
import { jwt } from 'better-auth/plugins/jwt';
import { SqliteDialect } from 'kysely';
import Libsql from 'libsql';

const { DATA_DIR = '', AUTH_SECRET, PORT } = process.env;
const database = new Libsql(join(DATA_DIR, 'app.db'));
database.exec('pragma journal_mode = WAL');

const options = {
  baseURL: `http://localhost:${PORT}`,
  secret: AUTH_SECRET,
  database: { dialect: new SqliteDialect({ database }), type: 'sqlite' as const },
  emailAndPassword: { enabled: true },
  rateLimit: { enabled: false },
  advanced: { cookiePrefix: `auth${PORT}` },
  plugins: [jwt()],
};
await (await getMigrations(options)).runMigrations();

const handle = toNodeHandler(betterAuth(options));
createServer((request, response) => void handle(request, response)).listen(
  Number(PORT),
  '127.0.0.1',
  () => console.log(`Better Auth is running at ${options.baseURL}`),
);

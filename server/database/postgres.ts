import { Kysely, PostgresDialect, sql, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { codeOf, SetupError } from '../setupError';
import { breaksConstraint, rethrowDriverError } from './outage';
import type { Database, Tables } from './tables';
import { joiningTransactions } from './transactions';

const TIMEOUT_MS = 5000;
/** Any number, so long as every instance uses the same. */
const START_UP_LOCK = 5464_2884;

export function openPostgres(connectionString: string): Database {
  return {
    type: 'postgres',
    db: connect({ connectionString, query_timeout: TIMEOUT_MS }),

    async exclusively(task) {
      // One connection, which holds the lock until it closes. A migration may take its time.
      const db = connect({ connectionString, max: 1, idleTimeoutMillis: 0 });
      try {
        await sql`select pg_advisory_lock(${START_UP_LOCK})`.execute(db).catch(explain);
        return await task(db);
      } finally {
        await db.destroy();
      }
    },
  };
}

function explain({ cause }: Error): never {
  const reason = (cause as Error).message || codeOf(cause);
  throw new SetupError(`Cannot connect to PostgreSQL (${reason}). Check DATABASE_URL.`);
}

function connect(config: pg.PoolConfig) {
  const pool = new pg.Pool({ connectionTimeoutMillis: TIMEOUT_MS, keepAlive: true, ...config });
  // An unheard 'error' event would end the process. The queries that it affects report it.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const dialect = new PostgresDialect({
    pool: { connect: () => pool.connect().then(guard, rethrowDriverError), end: () => pool.end() },
  });
  return new Kysely<Tables>({ dialect: joiningTransactions(dialect) });
}

/** A connection that failed may be stuck, so it is closed and never handed out again. */
function guard(client: pg.PoolClient) {
  let failed = false;
  return {
    query: (text: string, values: unknown[]) =>
      client.query(text, values).catch((error) => {
        failed ||= !breaksConstraint(error);
        rethrowDriverError(error);
      }),
    release: () => client.release(failed),
  } as unknown as PostgresPoolClient;
}

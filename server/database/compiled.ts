import type { Compilable, CompiledQuery } from 'kysely';
import type { Db } from './tables';

/**
 * For the queries of every login, which take longer to build than to run. Give the query with any
 * values; the result runs it with others, in the same order, and gives its first row.
 */
export function firstRowOf<Row>(db: Db, query: Compilable<Row>) {
  const compiled: CompiledQuery<Row> = query.compile();
  return async (...parameters: unknown[]) =>
    (await db.executeQuery<Row>({ ...compiled, parameters })).rows[0];
}

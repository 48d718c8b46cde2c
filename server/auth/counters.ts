import { sql, type RawBuilder } from 'kysely';
import { now, secondsFromNow, type Db } from '../database/tables';
import { WINDOW_SECONDS, type Counter } from './limits';

/** For an owner who has proved themselves another way. */
export const forgetAttempts = (db: Db, account: string) =>
  db.deleteFrom('throttle').where('account', '=', account).execute();

export function increment(db: Db, counters: Counter[]) {
  const startsOver = sql`throttle."expiresAt" <= ${now()} or throttle.count <= 0`;
  const expiresAt = secondsFromNow(WINDOW_SECONDS);
  return upsert(db, counters, 1, expiresAt, {
    count: sql`case when ${startsOver} then 1 else throttle.count + 1 end`,
    expiresAt: sql`case when ${startsOver} then excluded."expiresAt" else throttle."expiresAt" end`,
  })
    .returningAll()
    .execute();
}

export const decrement = (db: Db, counters: Counter[]) =>
  upsert(db, counters, 0, now(), { count: sql`throttle.count - 1` }).execute();

/** One statement, which always locks the rows in the same order, so two cannot deadlock. */
function upsert(
  db: Db,
  counters: Counter[],
  count: number,
  expiresAt: string,
  update: { count: RawBuilder<number>; expiresAt?: RawBuilder<string> },
) {
  return db
    .insertInto('throttle')
    .values(counters.map((counter) => ({ ...counter, count, expiresAt })))
    .onConflict((row) => row.columns(['account', 'action', 'address']).doUpdateSet(update));
}

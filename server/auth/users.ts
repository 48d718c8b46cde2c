import { sql } from 'kysely';
import type { Db } from '../database/tables';

export const markVerified = (db: Db, userId: string) =>
  sql`update "user" set "emailVerified" = true where "id" = ${userId}`.execute(db);

/** Ends the user's reset links, and logins that are waiting for a two-factor code. */
export const cancelPendingSteps = (db: Db, userId: string) =>
  db.deleteFrom('verification').where('value', '=', userId).execute();

export async function passwordChangedSince(db: Db, userId: string, unixSeconds: number) {
  const since = new Date((unixSeconds + 1) * 1000).toISOString();
  const changed = db.selectFrom('account').select('userId').where('userId', '=', userId);
  return Boolean(await changed.where('updatedAt', '>=', since).executeTakeFirst());
}

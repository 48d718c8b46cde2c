import type { Db } from '../../database/tables';

// Better Auth's "account" table has a row for a user's password, and one for each linked provider.

export const listProviderLinks = (db: Db, userId: string) =>
  db
    .selectFrom('account')
    .select(['providerId as provider', 'label', 'createdAt'])
    .where('userId', '=', userId)
    .where('providerId', '!=', 'credential')
    .orderBy('createdAt')
    .execute();

export async function ownerOfLink(db: Db, link: { providerId: string; accountId: string }) {
  const rows = db.selectFrom('account').select('userId');
  return (await rows.where((row) => row.and(link)).executeTakeFirst())?.userId;
}

/** Narrow it with `where`, or it removes them all. */
export const deleteProviderLinks = (db: Db, userId: string) =>
  db.deleteFrom('account').where('userId', '=', userId).where('providerId', '!=', 'credential');

import type { Db } from '../database/tables';

/** What a page may know of a passkey. */
export const summarise = (passkey: {
  id: string;
  name?: string | null;
  createdAt: Date | string;
  backedUp: unknown;
}) => ({
  id: passkey.id,
  name: passkey.name ?? null,
  createdAt: passkey.createdAt,
  backedUp: Boolean(passkey.backedUp),
});

export async function listPasskeys(db: Db, userId: string) {
  const own = db.selectFrom('passkey').selectAll().where('userId', '=', userId);
  return (await own.orderBy('createdAt').execute()).map(summarise);
}

import { symmetricDecrypt, symmetricEncrypt } from 'better-auth/crypto';
import { sql } from 'kysely';
import type { Db } from '../database/tables';
import { changedSecret } from './secret';
import { areHashed } from './twoFactor/backupCodes';

/** Makes sure that the database can be read with `secret`, moving it over from `previous` if not. */
export async function adoptSecret(database: Db, secret: string, previous?: string) {
  const key = await database.selectFrom('jwks').select('privateKey').executeTakeFirst();
  if (!key) return;
  const opensWith = (candidate: string) =>
    symmetricDecrypt({ key: candidate, data: JSON.parse(key.privateKey) as string }).then(
      () => true,
      () => false,
    );
  if (await opensWith(secret)) return;
  const isLost = previous?.toLowerCase() === 'lost';
  if (!previous || !(isLost || (await opensWith(previous)))) throw changedSecret();

  await database.transaction().execute(async (db) => {
    await (isLost ? turnOffTwoFactor(db) : reencryptTwoFactor(db, previous, secret));
    // The old secret may have leaked, so nothing that it signed or protected stays valid.
    for (const table of ['jwks', 'session', 'registration'] as const) {
      await db.deleteFrom(table).execute();
    }
    // An Undo link owes nothing to the secret, and may be an owner's only way back.
    await db
      .deleteFrom('verification')
      .where('purpose', 'is distinct from', 'undo-email')
      .execute();
  });
  console.warn('The secret has changed: everyone must log in again. Remove PREVIOUS_AUTH_SECRET.');
}

async function reencryptTwoFactor(db: Db, from: string, to: string) {
  const move = async (data: string) =>
    symmetricEncrypt({ key: to, data: await symmetricDecrypt({ key: from, data }) });
  const rows = await db.selectFrom('twoFactor').selectAll().execute();
  for (const { id, secret, backupCodes } of rows) {
    const moved = {
      secret: await move(secret),
      backupCodes: areHashed(backupCodes) ? backupCodes : await move(backupCodes),
    };
    await db.updateTable('twoFactor').set(moved).where('id', '=', id).execute();
  }
}

async function turnOffTwoFactor(db: Db) {
  await db.deleteFrom('twoFactor').execute();
  await sql`update "user" set "twoFactorEnabled" = false`.execute(db);
}

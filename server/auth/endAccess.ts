import type { FastifyRequest } from 'fastify';
import { sql } from 'kysely';
import type { Account } from './accounts';
import { deviceOf } from './address';
import { forgetAttempts } from './counters';
import { cancelSignedLinks } from './email/signedLinks';
import { forgetDevices, rememberDevice } from './knownDevices';
import { deleteProviderLinks } from './providers/links';
import type { Services } from './services';

// All of these need the account's lock.

/** Changes that a proof has begun, and that could be finished without giving it again. */
export const BEGUN_CHANGES = ['change-email', 'passkey-challenge', 'provider-visit'] as const;

/** What the mailbox can still be used for. An Undo link is not among them: it outlasts all this. */
export const BY_MAILBOX = [
  'reset-password',
  'confirm-email',
  'review-passkeys',
  'mailed-code',
  'login-code',
] as const;

/** Ends every login, also those that wait for a code, and all that any of them has begun. */
export async function endLogins(services: Services, account: Account) {
  const { db, sessions, tickets, twoFactor } = services;
  await sessions.end(account.id);
  await cancelSignedLinks(db, account.id);
  await tickets.cancel(
    [...BEGUN_CHANGES, 'second-step', 'mailed-code', 'login-code', 'invitation'],
    { userId: account.id },
  );
  if (!account.twoFactorEnabled) await twoFactor.abandon(account.id);
}

/** Sets the password, or with `null` removes it, and leaves nothing that the old one opened. */
export async function replacePassword(
  services: Services,
  request: FastifyRequest,
  account: Account,
  passwordHash: string | null,
) {
  const { accounts, db, tickets } = services;
  await accounts.setPassword(account.id, passwordHash);
  await endLogins(services, account);
  await tickets.cancel(BY_MAILBOX, { userId: account.id });

  await forgetDevices(db, account.id).execute();
  await rememberDevice(db, account.id, deviceOf(request));
  // Not the counts of codes: whoever reads the mail could clear those again and again.
  await forgetAttempts(db, account.email, ['password']);
  await forgetAttempts(db, account.id, ['confirmPassword']);
}

/** Removes what opens the account with no password: all of it, or what was added since a time. */
export async function removeOtherWaysIn(
  { db, history }: Services,
  request: FastifyRequest,
  account: Account,
  since = new Date(0),
) {
  const time = since.toISOString();
  const passkeys = db.deleteFrom('passkey').where('userId', '=', account.id);
  const isNewer = sql<boolean>`"createdAt" >= ${time}`;
  for (const [rows, kind] of [
    [passkeys.where(isNewer), 'passkeyRemoved'],
    [deleteProviderLinks(db, account.id).where(isNewer), 'providerUnlinked'],
  ] as const) {
    const { numDeletedRows } = await rows.executeTakeFirstOrThrow();
    if (numDeletedRows) await history.record(request, account, kind);
  }
}

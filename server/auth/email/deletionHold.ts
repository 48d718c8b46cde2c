import type { FastifyRequest } from 'fastify';
import { clientAddress } from '../address';
import { isKnownAddress } from '../knownDevices';
import type { Services } from '../services';

// Whoever reads a mistyped address can confirm it, and then get in by mail. If they could then delete
// the account, its owner's Undo link would have nothing to give back. These need the account's lock.

export const canBeUndone = async ({ tickets }: Services, userId: string) =>
  (await tickets.list('undo-email', { userId })).length > 0;

/** For a way in that takes only the mailbox, before it makes its device a known one. */
export async function holdIfStranger(services: Services, request: FastifyRequest, userId: string) {
  if (!(await canBeUndone(services, userId))) return;
  if (await isKnownAddress(services.db, userId, clientAddress(request))) return;
  await services.tickets.issue('deletion-hold', { userId });
}

export const isDeletionHeld = async (services: Services, userId: string) =>
  (await services.tickets.list('deletion-hold', { userId })).length > 0 &&
  canBeUndone(services, userId);

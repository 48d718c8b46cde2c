import type { FastifyRequest } from 'fastify';
import { refuseConflict } from '../../database/outage';
import * as mails from '../../mail/mails';
import type { Account } from '../accounts';
import { forgetAttempts } from '../counters';
import { BY_MAILBOX } from '../endAccess';
import { deadLink, linkProof, type Link } from '../proofs/link';
import type { Services } from '../services';
import { isFreeFor, moveTo } from './ownership';
import { cancelSignedLinks } from './signedLinks';
import { issueUndoLink } from './undo';

/** Needs the account's lock. */
export async function cancelEmailChange({ db, tickets }: Services, userId: string) {
  await tickets.cancel(['change-email'], { userId });
  await cancelSignedLinks(db, userId);
}

/** Needs the account's lock. All that the user sees is the same for an address that is taken. */
export async function beginEmailChange(
  services: Services,
  request: FastifyRequest,
  account: Account,
  { email, sessionId }: { email: string; sessionId: string },
) {
  const { history, mailer, settings, tickets } = services;
  const [userId, site] = [account.id, settings.publicUrl];
  await cancelEmailChange(services, userId);
  const token = await tickets.issue('change-email', { userId, sessionId, email });
  if (await isFreeFor(services, userId, email)) {
    mailer.send(email, mails.confirmEmail(site, token), userId);
  }
  const warning = mails.emailChangeRequested(site, email);
  await history.record(request, account, 'emailChangeRequested', warning);
}

export function finishEmailChange(
  services: Services,
  request: FastifyRequest,
  link: Link<'change-email'>,
) {
  const { accounts, db, history, settings, tickets } = services;
  const email = link.email ?? '';
  return accounts
    .commit(linkProof(link), async (before) => {
      if (!(await moveTo(services, before.id, email))) throw deadLink();
      // The old address keeps one power over the account: to undo this.
      await tickets.cancel([...BY_MAILBOX, 'second-step'], { userId: before.id });
      await cancelEmailChange(services, before.id);
      await forgetAttempts(db, before.email);
      const token = await issueUndoLink(services, before, link.createdAt);
      const undo = mails.emailChanged(settings.publicUrl, email, token);
      await history.record(request, before, 'emailChanged', undo);
    })
    .catch(refuseConflict(deadLink));
}

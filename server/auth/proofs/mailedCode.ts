import { createHmac } from 'node:crypto';
import { generateRandomString } from 'better-auth/crypto';
import type { FastifyRequest } from 'fastify';
import { confirmationCode } from '../../mail/mails';
import type { Account, Proof } from '../accounts';
import { refusal } from '../messages';
import type { Services } from '../services';

/** Six digits alone could be found from their hash. This also ties them to the login that asked. */
async function tokenFor({ auth }: Services, sessionId: string, code: string) {
  const { secret } = await auth.$context;
  return createHmac('sha256', secret).update(`mailed-code:${sessionId}:${code}`).digest('hex');
}

/** Needs the account's lock. A newer code cancels the older. */
export async function mailCode(services: Services, { id, email }: Account, sessionId: string) {
  const { mailer, tickets } = services;
  const code = generateRandomString(6, '0-9');
  await tickets.cancel(['mailed-code'], { userId: id, sessionId });
  const token = await tokenFor(services, sessionId, code);
  await tickets.issue('mailed-code', { userId: id, sessionId }, token);
  mailer.send(email, confirmationCode(code), id);
}

export function mailedCodeProof(
  services: Services,
  request: FastifyRequest,
  { userId, id: sessionId }: { userId: string; id: string },
  code: string,
) {
  const { throttle, tickets } = services;
  const wrong = () => refusal('INVALID_CODE');
  return throttle.guess('mailedCode', request, userId, async (): Promise<Proof> => {
    const ticket = await tickets.find(['mailed-code'], await tokenFor(services, sessionId, code));
    if (ticket) return { userId, holds: () => tickets.spend(ticket), refusal: wrong };
    await tickets.countFailure('mailed-code', { userId, sessionId });
    throw wrong();
  });
}

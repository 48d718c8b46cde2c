import { parseUserOutput } from 'better-auth/db';
import type { FastifyReply } from 'fastify';
import type { Proof } from './accounts';
import { deviceOf } from './address';
import { rememberDevice } from './knownDevices';
import type { Services } from './services';
import { replaceSecondStep } from './twoFactor/secondStep';

/**
 * Where every way of logging in ends, and the one place that decides whether its proof is enough.
 * `factors` is 2 for a passkey, and for a code that follows a password.
 */
export async function openLogin(
  services: Services,
  reply: FastifyReply,
  proof: Proof,
  { factors }: { factors: 1 | 2 },
) {
  const { accounts, auth, db, history, sessions, tickets } = services;
  const { request } = reply;
  const { internalAdapter, options } = await auth.$context;

  const opened = await accounts.commit(
    proof,
    async (account) => {
      if (account.twoFactorEnabled && factors < 2) {
        return { step: await tickets.issue('second-step', { userId: account.id }) };
      }
      const isNew = await rememberDevice(db, account.id, deviceOf(request));
      if (isNew) await history.record(request, account, 'newDevice');
      const user = await internalAdapter.findUserById(account.id);
      return { user, session: await sessions.create(request, account.id) };
    },
    // A code that was spent must stay spent, even after a power cut.
    { waitForDisk: factors > 1 },
  );

  await sessions.replace(reply, opened.session);
  await replaceSecondStep(services, reply, opened.step);
  if (opened.step) request.outcome = 'code-needed';
  return opened.user
    ? { user: parseUserOutput(options, opened.user) }
    : { twoFactorRedirect: true };
}

import type { FastifyInstance } from 'fastify';
import { parse } from '../../http/input';
import { accountDeleted } from '../../mail/mails';
import { forgetAttempts } from '../counters';
import { isDeletionHeld } from '../email/deletionHold';
import { name } from '../fields';
import { refusal } from '../messages';
import { confirmIdentity } from '../proofs/confirmIdentity';
import { mailCode } from '../proofs/mailedCode';
import type { Services } from '../services';

export function addAccountRoutes(app: FastifyInstance, services: Services) {
  const { accounts, db, history, mailer, registrations, sessions, throttle, tickets } = services;

  app.get('/account-activity', async (request) => {
    const { user } = await sessions.require(request);
    const [change] = await tickets.list('change-email', { userId: user.id });
    return { events: await history.list(user.id), pendingEmail: change?.email ?? null };
  });

  app.post('/send-confirmation-code', async (request) => {
    const { user, session, proof } = await sessions.require(request);
    await throttle.count('codeMail', request, user.id);
    await accounts.commit(proof, (account) => mailCode(services, account, session.id));
    return { status: true };
  });

  app.post('/update-user', async (request) => {
    const { proof } = await sessions.require(request);
    const body = parse(request.body, { name });
    await accounts.commit(proof, ({ id }) => accounts.update(id, body));
    return { status: true };
  });

  app.post('/delete-user', async (request, reply) => {
    const { proof } = await confirmIdentity(services, request);
    await accounts.commit(proof, async ({ id, email }) => {
      if (await isDeletionHeld(services, id)) throw refusal('DELETION_HELD');
      await accounts.delete(id);
      // These name the user, but no cascade reaches them.
      await db
        .deleteFrom('verification')
        .where('email', '=', email)
        .where('userId', 'is', null)
        .execute();
      await registrations.remove(email);
      for (const account of [id, email]) await forgetAttempts(db, account);
      mailer.send(email, accountDeleted(), id);
    });
    await sessions.replace(reply);
    return { success: true };
  });
}

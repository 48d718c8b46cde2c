import type { FastifyInstance } from 'fastify';
import { keepingAnAdmin } from '../../admin/lastAdmin';
import { parse } from '../../http/input';
import { accountDeleted, confirmationCode } from '../../mail/mails';
import { forgetAttempts } from '../counters';
import { isDeletionHeld } from '../email/deletionHold';
import { name } from '../fields';
import { refusal } from '../messages';
import { confirmIdentity } from '../proofs/confirmIdentity';
import { issueCode } from '../proofs/mailedCode';
import { listProviderLinks } from '../providers/links';
import type { Services } from '../services';
import { userFields } from '../userFields';

export function addAccountRoutes(app: FastifyInstance, services: Services) {
  const { accounts, db, history, mailer, registrations, sessions, throttle, tickets } = services;

  app.get('/account-activity', async (request) => {
    const { user } = await sessions.require(request);
    const [change] = await tickets.list('change-email', { userId: user.id });
    return {
      events: await history.list(user.id),
      pendingEmail: change?.email ?? null,
      hasPassword: Boolean((await accounts.byId(user.id))?.passwordHash),
      providers: await listProviderLinks(db, user.id),
    };
  });

  app.post('/send-confirmation-code', async (request) => {
    const { user, session, proof } = await sessions.require(request);
    await throttle.count('codeMail', request, user.id);
    await accounts.commit(proof, async ({ id: userId, email }) => {
      const code = await issueCode(services, 'mailed-code', { userId, sessionId: session.id });
      mailer.send(email, confirmationCode(code), userId);
    });
    return { status: true };
  });

  app.post('/update-user', async (request) => {
    const { proof } = await sessions.require(request);
    // Of one's own fields, only those that are sent change.
    const sent = Object.entries(userFields).filter(([field]) => field in Object(request.body));
    const body = parse(request.body, { ...Object.fromEntries(sent), name });
    await accounts.commit(proof, ({ id }) => accounts.update(id, body));
    return { status: true };
  });

  app.post('/delete-user', async (request, reply) => {
    const { proof } = await confirmIdentity(services, request);
    const remove = () =>
      accounts.commit(proof, async ({ id, email }) => {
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
    await keepingAnAdmin(db, remove);
    await sessions.replace(reply);
    return { success: true };
  });
}

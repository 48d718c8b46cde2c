import type { FastifyInstance } from 'fastify';
import { now } from '../../database/tables';
import { id, parse } from '../../http/input';
import { BEGUN_CHANGES } from '../endAccess';
import type { Services } from '../services';

/** Better Auth's versions name a session by its token; these use its id, which is no secret. */
export function addDeviceRoutes(app: FastifyInstance, services: Services) {
  const { accounts, db, sessions, tickets } = services;

  app.get('/list-sessions', async (request) => {
    const { session, user } = await sessions.require(request);
    const rows = await db
      .selectFrom('session')
      .select(['id', 'userAgent', 'ipAddress', 'createdAt', 'updatedAt'])
      .where('userId', '=', user.id)
      .where('expiresAt', '>', now())
      .orderBy('updatedAt', 'desc')
      .execute();
    return rows.map((row) => ({ ...row, current: row.id === session.id }));
  });

  app.post('/revoke-session', async (request) => {
    const { proof } = await sessions.require(request);
    const body = parse(request.body, { id });
    await accounts.commit(proof, (account) => revoke(account.id, { only: body.id }));
    return { status: true };
  });

  app.post('/revoke-other-sessions', async (request) => {
    const { session, proof } = await sessions.require(request);
    await accounts.commit(proof, async ({ id: userId }) => {
      await revoke(userId, { except: session.id });
      await tickets.cancel(['second-step'], { userId });
    });
    return { status: true };
  });

  /** A device that is thrown out takes the changes that it began with it. */
  async function revoke(userId: string, which: { only?: string; except?: string }) {
    for (const sessionId of await sessions.end(userId, which)) {
      await tickets.cancel(BEGUN_CHANGES, { userId, sessionId });
    }
  }
}

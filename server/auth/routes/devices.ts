import type { FastifyInstance } from 'fastify';
import { now } from '../../database/tables';
import { id, parse } from '../../http/input';
import type { Services } from '../services';

/** Better Auth's versions name a session by its token; these use its id, which is no secret. */
export function addDeviceRoutes(app: FastifyInstance, { db, sessions }: Services) {
  const deleteSessionsOf = (userId: string) =>
    db.deleteFrom('session').where('userId', '=', userId);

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
    const { user } = await sessions.require(request);
    const body = parse(request.body, { id });
    await deleteSessionsOf(user.id).where('id', '=', body.id).execute();
    return { status: true };
  });

  app.post('/revoke-other-sessions', async (request) => {
    const { session, user } = await sessions.require(request);
    await deleteSessionsOf(user.id).where('id', '!=', session.id).execute();
    return { status: true };
  });
}

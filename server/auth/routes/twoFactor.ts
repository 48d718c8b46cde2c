import type { FastifyInstance } from 'fastify';
import { loginRequired } from '../../http/errors';
import { parse } from '../../http/input';
import { callAuth } from '../call';
import { confirmPassword } from '../confirmPassword';
import { code } from '../fields';
import { findPendingUser, spendCode } from '../secondStep';
import type { Services } from '../services';

export function addTwoFactorRoutes(app: FastifyInstance, services: Services) {
  const { auth, db, sessions, throttle } = services;

  app.post('/two-factor/enable', async (request) => {
    const { body } = await confirmPassword(request, services);
    return callAuth(request, (input) => auth.api.enableTwoFactor({ ...input, body }));
  });

  // With a session this confirms the set-up; without one it is the second step of a login.
  app.post('/two-factor/verify-totp', async (request, reply) => {
    const body = parse(request.body, { code });
    const login = await sessions.find(request);
    if (!login && request.headers['x-user-id']) throw loginRequired();
    request.userId = login?.user.id ?? (await findPendingUser(request, auth));
    await throttle.guess('code', request, request.userId, async () => {
      if (!login) await spendCode(db, request.userId, body.code);
      await sessions.withCookies(reply, (input) => auth.api.verifyTOTP({ ...input, body }));
    });
    return { status: true };
  });

  app.post('/two-factor/verify-backup-code', async (request, reply) => {
    const body = parse(request.body, { code });
    const login = await sessions.find(request);
    request.userId = login?.user.id ?? (await findPendingUser(request, auth));
    await throttle.guess('code', request, request.userId, () =>
      sessions.withCookies(reply, (input) => auth.api.verifyBackupCode({ ...input, body })),
    );
    return { status: true };
  });

  app.post('/two-factor/generate-backup-codes', async (request) => {
    const { body } = await confirmPassword(request, services);
    return callAuth(request, (input) => auth.api.generateBackupCodes({ ...input, body }));
  });

  app.post('/two-factor/disable', async (request, reply) => {
    const { body } = await confirmPassword(request, services);
    return sessions.withCookies(reply, (input) => auth.api.disableTwoFactor({ ...input, body }));
  });
}

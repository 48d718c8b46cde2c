import { setTimeout as delay } from 'node:timers/promises';
import type { FastifyInstance } from 'fastify';
import { parse } from '../../http/input';
import { callAuth } from '../call';
import { email, linkToken, password } from '../fields';
import { checkNewPassword } from '../passwords';
import type { Services } from '../services';
import { cancelPendingSteps } from '../users';

export function addPasswordRoutes(
  app: FastifyInstance,
  { auth, db, sessions, throttle }: Services,
) {
  app.post('/request-password-reset', async (request) => {
    const body = parse(request.body, { email });
    await throttle.count('mail', request, body.email);
    await inFixedTime(callAuth(request, () => auth.api.requestPasswordReset({ body })));
    return { status: true };
  });

  app.post('/reset-password', async (request) => {
    const body = parse(request.body, { token: linkToken, newPassword: password });
    await throttle.guess('newPassword', request, '', () => checkNewPassword(body.newPassword));
    return throttle.guess('link', request, '', () =>
      callAuth(request, () => auth.api.resetPassword({ body })),
    );
  });

  app.post('/change-password', async (request, reply) => {
    const { user } = await sessions.require(request);
    const passwords = parse(request.body, { currentPassword: password, newPassword: password });
    await throttle.guess('newPassword', request, '', () => checkNewPassword(passwords.newPassword));
    const body = { ...passwords, revokeOtherSessions: true };
    await throttle.guess('password', request, user.email, () =>
      sessions.withCookies(reply, (input) => auth.api.changePassword({ ...input, body })),
    );
    await cancelPendingSteps(db, user.id);
    return { status: true };
  });
}

/** An account costs a write that an unknown address does not; the wait hides the difference. */
const inFixedTime = (work: Promise<unknown>) => Promise.all([work, delay(200)]);

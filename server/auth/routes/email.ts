import type { FastifyInstance, FastifyRequest } from 'fastify';
import { decodeJwt, errors } from 'jose';
import { z } from 'zod';
import { breaksConstraint } from '../../database/outage';
import { HttpError } from '../../http/errors';
import { id, parse } from '../../http/input';
import { emailChangeRequested } from '../../mail/mails';
import { callAuth } from '../call';
import { confirmPassword } from '../confirmPassword';
import { email, linkToken } from '../fields';
import type { Services } from '../services';
import { cancelPendingSteps, markVerified, passwordChangedSince } from '../users';

const LINK_CLAIMS = { userId: id, updateTo: z.string().optional(), iat: z.uint32() };

export function addEmailRoutes(app: FastifyInstance, services: Services) {
  const { auth, db, mailer, settings, throttle } = services;

  app.post('/send-verification-email', async (request) => {
    const body = parse(request.body, { email });
    await throttle.count('mail', request, body.email);
    return callAuth(request, () => auth.api.sendVerificationEmail({ body }));
  });

  app.post('/change-email', async (request) => {
    const body = parse(request.body, { newEmail: email });
    const { user } = await confirmPassword(request, services);
    if (body.newEmail === user.email) {
      throw new HttpError(400, 'SAME_EMAIL', 'That is your email already. Enter the new one.');
    }
    await throttle.count('mail', request, body.newEmail);
    await callAuth(request, (input) => auth.api.changeEmail({ ...input, body }));
    mailer.send(user.email, emailChangeRequested(settings.publicUrl, body.newEmail));
    return { status: true };
  });

  // The link in a mail. It may be opened in any browser, and logs nobody in.
  app.get('/verify-email', { exposeHeadRoute: false }, async (request, reply) => {
    const result = await followLink(request).catch((error: unknown) => {
      const isRefusal = error instanceof HttpError && error.status < 500;
      // The constraint: someone has registered the new address in the meantime.
      if (isRefusal || error instanceof errors.JWTInvalid || breaksConstraint(error))
        return 'invalid';
      throw error;
    });
    if (result === 'invalid') request.errorCode = 'INVALID_TOKEN';
    return reply.redirect(`/verify-email?result=${result}`, 303);
  });

  async function followLink(request: FastifyRequest) {
    const query = parse(request.query, { token: linkToken });
    // Not trusted yet: Better Auth checks the signature below.
    const { userId, updateTo, iat } = parse(decodeJwt(query.token), LINK_CLAIMS);
    // A new password cancels a change of email that an intruder asked for with the old one.
    if (updateTo && (await passwordChangedSince(db, userId, iat))) return 'invalid';

    await callAuth(request, () => auth.api.verifyEmail({ query }));
    request.userId = userId;
    if (!updateTo) return 'verified';
    await markVerified(db, userId);
    await cancelPendingSteps(db, userId);
    return 'changed';
  }
}

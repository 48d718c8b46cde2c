import type { FastifyInstance } from 'fastify';
import { parse } from '../../http/input';
import { email, name, password } from '../fields';
import { checkNewPassword } from '../passwords';
import type { Services } from '../services';

export function addLoginRoutes(
  app: FastifyInstance,
  { auth, sessions, throttle, tokens }: Services,
) {
  app.post('/sign-up/email', async (request, reply) => {
    const body = parse(request.body, { name, email, password });
    await throttle.guess('newPassword', request, '', () => checkNewPassword(body.password));
    await throttle.count('mail', request, body.email);
    const { token, user } = await sessions.withCookies(reply, (input) =>
      auth.api.signUpEmail({ ...input, body }),
    );
    // The email has to be confirmed first. An address that is taken gets this same reply.
    if (token === null) return { token };
    request.userId = user.id;
    return { user };
  });

  app.post('/sign-in/email', async (request, reply) => {
    const body = parse(request.body, { email, password });
    const result = await throttle.guess('password', request, body.email, () =>
      sessions.withCookies(reply, (input) => auth.api.signInEmail({ ...input, body })),
    );
    if (!result.user) return { twoFactorRedirect: true };
    request.userId = result.user.id;
    return { user: result.user };
  });

  app.post('/sign-out', async (_request, reply) => {
    await sessions.withCookies(reply, (input) => auth.api.signOut(input));
    return { success: true };
  });

  app.get('/get-session', async (request, reply) => {
    const login = await sessions.find(request);
    if (!login) return reply.type('application/json').send('null');
    return { user: login.user, session: { ...login.session, token: undefined } };
  });

  // The session is looked up every time, so a revoked one gets no further token.
  app.get('/token', async (request) => {
    const { user } = await sessions.require(request);
    return { token: await tokens.sign(user) };
  });

  app.get('/jwks', () => tokens.jwks);
}

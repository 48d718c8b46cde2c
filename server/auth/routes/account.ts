import type { FastifyInstance } from 'fastify';
import { parse } from '../../http/input';
import { callAuth } from '../call';
import { confirmPassword } from '../confirmPassword';
import { name } from '../fields';
import type { Services } from '../services';

export function addAccountRoutes(app: FastifyInstance, services: Services) {
  const { auth, sessions } = services;

  app.post('/update-user', async (request) => {
    await sessions.require(request);
    const body = parse(request.body, { name });
    return callAuth(request, (input) => auth.api.updateUser({ ...input, body }));
  });

  app.post('/delete-user', async (request, reply) => {
    await confirmPassword(request, services);
    await sessions.withCookies(reply, (input) => auth.api.deleteUser({ ...input, body: {} }));
    return { success: true };
  });
}

import type { FastifyInstance } from 'fastify';
import { clientAddress } from '../address';
import type { Services } from '../services';
import { addAccountRoutes } from './account';
import { addDeviceRoutes } from './devices';
import { addEmailRoutes } from './email';
import { addLoginRoutes } from './login';
import { addPasskeyRoutes } from './passkeys';
import { addPasswordRoutes } from './password';
import { addTwoFactorRoutes } from './twoFactor';

const PREFIX = '/api/auth/';

/** The paths are Better Auth's own. docs/api.md lists them. */
export async function addAuthRoutes(root: FastifyInstance, services: Services) {
  await root.register(
    (app, _options, done) => {
      app.addHook('onRequest', services.sessions.readCookie);
      logEvents(app);
      addLoginRoutes(app, services);
      addPasswordRoutes(app, services);
      addEmailRoutes(app, services);
      addAccountRoutes(app, services);
      addDeviceRoutes(app, services);
      addTwoFactorRoutes(app, services);
      addPasskeyRoutes(app, services);
      done();
    },
    { prefix: PREFIX },
  );
}

/** One line for each attempt to change something. It holds nothing that the user typed. */
function logEvents(app: FastifyInstance) {
  app.addHook('onSend', (request, reply, _payload, done) => {
    const event = request.routeOptions.url?.slice(PREFIX.length);
    if (request.method === 'POST' || event === 'verify-email') {
      request.log.info({
        event,
        status: reply.statusCode,
        code: request.errorCode,
        userId: request.userId || undefined,
        address: clientAddress(request),
      });
    }
    done();
  });
}

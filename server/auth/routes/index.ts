import type { FastifyInstance } from 'fastify';
import { AUTH_PREFIX, logAuthEvents } from '../log';
import type { Services } from '../services';
import { addAccountRoutes } from './account';
import { addDeviceRoutes } from './devices';
import { addEmailRoutes } from './email';
import { addLinkRoutes } from './links';
import { addLoginRoutes } from './login';
import { addPasskeyRoutes } from './passkeys';
import { addPasswordRoutes } from './password';
import { addRegisterRoutes } from './register';
import { addTwoFactorRoutes } from './twoFactor';

/** Where Better Auth has a route for the job, the path is its own. docs/api.md lists them. */
export async function addAuthRoutes(root: FastifyInstance, services: Services) {
  logAuthEvents(root);
  await root.register(
    (app, _options, done) => {
      app.addHook('onRequest', services.sessions.readCookie);
      addRegisterRoutes(app, services);
      addLoginRoutes(app, services);
      addPasswordRoutes(app, services);
      addEmailRoutes(app, services);
      addLinkRoutes(app, services);
      addAccountRoutes(app, services);
      addDeviceRoutes(app, services);
      addTwoFactorRoutes(app, services);
      addPasskeyRoutes(app, services);
      done();
    },
    { prefix: AUTH_PREFIX },
  );
}

import type { Passkey } from '@better-auth/passkey';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { id, parse } from '../../http/input';
import { callAuth } from '../call';
import { confirmPassword } from '../confirmPassword';
import { name } from '../fields';
import { reword } from '../messages';
import type { Services } from '../services';

const FAILED = 'That passkey could not be checked. Try again.';
const word = z.string(FAILED).regex(/^[\w=-]+$/, FAILED);

/** What the browser's WebAuthn call returned. The plugin checks the rest. */
const credential = z.looseObject(
  {
    id: word,
    response: z.looseObject(
      { clientDataJSON: word, transports: z.array(word, FAILED).optional() },
      FAILED,
    ),
  },
  FAILED,
);

const summarise = ({ id, name, createdAt, backedUp }: Passkey) => ({
  id,
  name,
  createdAt,
  backedUp,
});

export function addPasskeyRoutes(app: FastifyInstance, services: Services) {
  const { auth, sessions, throttle } = services;

  const listOwn = (request: FastifyRequest) =>
    callAuth(request, (input) => auth.api.listPasskeys(input));

  /** Someone else's passkey is as good as none. */
  async function requireOwn(request: FastifyRequest, passkeyId: string) {
    if (!(await listOwn(request)).some(({ id }) => id === passkeyId))
      throw reword('PASSKEY_NOT_FOUND');
  }

  // A POST, unlike Better Auth's own, to carry the password. No challenge, no new passkey.
  app.post('/passkey/generate-register-options', async (request, reply) => {
    await confirmPassword(request, services);
    return sessions.withCookies(reply, (input) =>
      auth.api.generatePasskeyRegistrationOptions(input),
    );
  });

  app.post('/passkey/verify-registration', async (request) => {
    await sessions.require(request);
    const body = parse(request.body, { response: credential, name: name.optional() });
    return summarise(
      await callAuth(request, (input) => auth.api.verifyPasskeyRegistration({ ...input, body })),
    );
  });

  app.get('/passkey/generate-authenticate-options', async (request, reply) => {
    await throttle.count('challenge', request);
    // Without the cookies, so that any account's passkey is offered.
    return sessions.withCookies(reply, (input) =>
      auth.api.generatePasskeyAuthenticationOptions({ ...input, headers: new Headers() }),
    );
  });

  app.post('/passkey/verify-authentication', async (request, reply) => {
    const { response } = parse(request.body, { response: credential });
    const { user } = await sessions.withCookies(reply, (input) =>
      auth.api.verifyPasskeyAuthentication({ ...input, body: { response: response as never } }),
    );
    request.userId = user.id;
    return { user };
  });

  app.get('/passkey/list-user-passkeys', async (request) => {
    await sessions.require(request);
    return (await listOwn(request)).map(summarise);
  });

  app.post('/passkey/update-passkey', async (request) => {
    await sessions.require(request);
    const body = parse(request.body, { id, name });
    await requireOwn(request, body.id);
    const { passkey } = await callAuth(request, (input) =>
      auth.api.updatePasskey({ ...input, body }),
    );
    return summarise(passkey);
  });

  app.post('/passkey/delete-passkey', async (request) => {
    await confirmPassword(request, services);
    const body = parse(request.body, { id });
    await requireOwn(request, body.id);
    return callAuth(request, (input) => auth.api.deletePasskey({ ...input, body }));
  });
}

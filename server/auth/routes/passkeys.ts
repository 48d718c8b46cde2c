import { decodeAttestationObject } from '@simplewebauthn/server/helpers';
import type { FastifyInstance } from 'fastify';
import { id, parse } from '../../http/input';
import { callAuth } from '../call';
import { cancelEmailChange } from '../email/change';
import { BEGUN_CHANGES } from '../endAccess';
import { name } from '../fields';
import { refusal } from '../messages';
import { openLogin } from '../openLogin';
import { listPasskeys, summarise } from '../passkeys';
import { confirmIdentity } from '../proofs/confirmIdentity';
import { credential, passkeyProof } from '../proofs/passkey';
import type { Services } from '../services';
import type { Login } from '../sessions';
import { requireWayIn } from '../waysIn';

export function addPasskeyRoutes(app: FastifyInstance, services: Services) {
  const { accounts, auth, db, history, sessions, throttle, tickets } = services;

  /** Makes the plugin's challenge one of the user's tickets, to be cancelled and deleted with them. */
  async function adopt<T extends { challenge: string }>({ user, session }: Login, options: T) {
    await db
      .updateTable('verification')
      .set({ purpose: 'passkey-challenge', userId: user.id, sessionId: session.id })
      .where('purpose', 'is', null)
      .where('value', 'like', `%${options.challenge}%`)
      .execute();
    return options;
  }

  // A POST, unlike Better Auth's own, to carry the proof. No challenge, no new passkey.
  app.post('/passkey/generate-register-options', async (request, reply) => {
    const { proof, ...login } = await confirmIdentity(services, request);
    const generate = () =>
      sessions.withCookies(reply, (input) => auth.api.generatePasskeyRegistrationOptions(input));
    const options = await accounts.commit(proof, async () => adopt(login, await generate()));
    // A browser lists the passkeys of every app on the host, so the name says which this one is for.
    const { basePath } = services.settings;
    if (basePath) options.user.name += ` (${basePath})`;
    return options;
  });

  app.post('/passkey/verify-registration', async (request) => {
    const { proof } = await sessions.require(request);
    const body = parse(request.body, { response: credential, name: name.optional() });
    if (!isUnattested(body.response.response.attestationObject)) throw refusal('PASSKEY_FAILED');
    return accounts.commit(proof, async (account) => {
      const passkey = await callAuth(request, (input) =>
        auth.api.verifyPasskeyRegistration({ ...input, body }),
      );
      await history.record(request, account, 'passkeyAdded');
      return summarise(passkey);
    });
  });

  app.get('/passkey/generate-authenticate-options', async (request, reply) => {
    // For "confirm it's you", only that user's passkeys are offered. For a login, anyone's.
    const login = request.headers['x-user-id'] ? await sessions.require(request) : undefined;
    await throttle.count('challenge', request);
    const options = await sessions.withCookies(reply, ({ headers, ...input }) =>
      auth.api.generatePasskeyAuthenticationOptions({
        ...input,
        headers: login ? headers : new Headers(),
      }),
    );
    return login ? adopt(login, options) : options;
  });

  app.post('/passkey/verify-authentication', async (request, reply) => {
    const { response } = parse(request.body, { response: credential });
    const proof = await passkeyProof(services, request, response);
    return openLogin(services, reply, proof, { factors: 2 });
  });

  app.get('/passkey/list-user-passkeys', async (request) =>
    listPasskeys(db, (await sessions.require(request)).user.id),
  );

  app.post('/passkey/update-passkey', async (request) => {
    const { proof } = await sessions.require(request);
    const body = parse(request.body, { id, name });
    return accounts.commit(proof, async ({ id: userId }) => {
      const own = db.updateTable('passkey').where((row) => row.and({ id: body.id, userId }));
      const renamed = await own.set({ name: body.name.trim() }).returningAll().executeTakeFirst();
      if (!renamed) throw refusal('PASSKEY_NOT_FOUND');
      return summarise(renamed);
    });
  });

  app.post('/passkey/delete-passkey', async (request) => {
    const { proof } = await confirmIdentity(services, request);
    const body = parse(request.body, { id });
    await accounts.commit(proof, async (account) => {
      const userId = account.id;
      const own = db.deleteFrom('passkey').where((row) => row.and({ id: body.id, userId }));
      if (!(await own.executeTakeFirstOrThrow()).numDeletedRows) throw refusal('PASSKEY_NOT_FOUND');
      await requireWayIn(services, userId);
      // It may have been the proof for these.
      await tickets.cancel(BEGUN_CHANGES, { userId });
      await cancelEmailChange(services, userId);
      await history.record(request, account, 'passkeyRemoved');
    });
    return { status: true };
  });
}

/**
 * We ask for no attestation, so browsers send one of these two formats. For some others, the library
 * would fetch whatever address the sender's certificate names, while the account is locked.
 */
function isUnattested(attestation: unknown) {
  try {
    const bytes = new Uint8Array(Buffer.from(attestation as string, 'base64url'));
    return ['none', 'packed'].includes(decodeAttestationObject(bytes).get('fmt'));
  } catch {
    return false;
  }
}

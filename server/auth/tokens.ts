import type { GenericEndpointContext } from 'better-auth';
import { resolveSigningKey } from 'better-auth/plugins/jwt';
import type { FastifyRequest } from 'fastify';
import { createLocalJWKSet, jwtVerify, SignJWT } from 'jose';
import { loginRequired } from '../http/errors';
import type { Settings } from '../settings/read';
import type { Auth } from './betterAuth';

/**
 * Access tokens, signed with the key that Better Auth's JWT plugin keeps in the database. The
 * plugin would fetch and decrypt it for each token; it changes only with the secret, at a start.
 */
export async function createTokens(auth: Auth, { publicUrl, accessTokenTtl }: Settings) {
  const context = await auth.$context;
  const key = await resolveSigningKey({ context } as unknown as GenericEndpointContext);
  if (!key) throw new Error('The JWT plugin has no signing key.');
  const jwks = await auth.api.getJwks();
  const publicKeys = createLocalJWKSet(jwks);
  const expected = {
    issuer: publicUrl,
    audience: publicUrl,
    algorithms: [key.alg],
    requiredClaims: ['sub', 'exp'],
  };

  return {
    jwks,

    sign({ id, name, email }: { id: string; name: string; email: string }) {
      const iat = Math.floor(Date.now() / 1000);
      const validity = { iss: publicUrl, aud: publicUrl, iat, exp: iat + accessTokenTtl };
      return new SignJWT({ sub: id, name, username: email, ...validity })
        .setProtectedHeader({ alg: key.alg, kid: key.kid })
        .sign(key.privateKey);
    },

    /** A route's `onRequest` hook: demands a valid bearer token, and sets `request.userId`. */
    requireBearer: async (request: FastifyRequest) => {
      const [, token = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
      const verified = await jwtVerify(token, publicKeys, expected).catch(() => undefined);
      if (!verified?.payload.sub) throw loginRequired();
      request.userId = verified.payload.sub;
    },
  };
}

import type { GenericEndpointContext } from 'better-auth';
import { resolveSigningKey } from 'better-auth/plugins/jwt';
import { SignJWT } from 'jose';
import type { Settings } from '../settings/read';
import { bearerCheck } from './bearer';
import type { Auth } from './betterAuth';

/**
 * Access tokens, signed with the key that Better Auth's JWT plugin keeps in the database. The
 * plugin would fetch and decrypt it for each token; it changes only with the secret, at a start.
 */
export async function createTokens(
  auth: Auth,
  { publicUrl, accessTokenTtl }: Settings,
  isLive: (sessionId: string) => Promise<boolean>,
) {
  const context = await auth.$context;
  const key = await resolveSigningKey({ context } as unknown as GenericEndpointContext);
  if (!key) throw new Error('The JWT plugin has no signing key.');
  const jwks = await auth.api.getJwks();

  return {
    jwks,
    // A token that names its session ends with it. An API elsewhere can only wait for `exp`.
    requireBearer: bearerCheck(
      jwks,
      publicUrl,
      ({ sid }) => typeof sid !== 'string' || isLive(sid),
    ),

    sign({ id, name, email }: { id: string; name: string; email: string }, sid?: string) {
      const iat = Math.floor(Date.now() / 1000);
      const validity = { iss: publicUrl, aud: publicUrl, iat, exp: iat + accessTokenTtl };
      return new SignJWT({ sub: id, name, username: email, sid, ...validity })
        .setProtectedHeader({ alg: key.alg, kid: key.kid })
        .sign(key.privateKey);
    },
  };
}

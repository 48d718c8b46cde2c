import type { FastifyRequest } from 'fastify';
import { createLocalJWKSet, jwtVerify, type JSONWebKeySet } from 'jose';
import { loginRequired } from '../http/errors';

/** A route's `onRequest` hook: demands a valid access token, and sets `request.userId`. */
export function bearerCheck(jwks: JSONWebKeySet, site: string) {
  const keys = createLocalJWKSet(jwks);
  const expected = { issuer: site, audience: site, algorithms: ['EdDSA'], requiredClaims: ['exp'] };

  return async (request: FastifyRequest) => {
    const [, token = ''] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const verified = await jwtVerify(token, keys, expected).catch(() => undefined);
    if (!verified?.payload.sub) throw loginRequired();
    request.userId = verified.payload.sub;
  };
}

import { isAPIError } from 'better-auth/api';
import type { FastifyRequest } from 'fastify';
import { failOnOutage } from '../database/outage';
import { clientAddress } from './address';
import { reword } from './messages';

export type AuthCall<T> = (input: { headers: Headers }) => Promise<T>;

/** Calls Better Auth for a request. It sees only the headers that we trust. */
export function callAuth<T>(request: FastifyRequest, call: AuthCall<T>) {
  const headers = new Headers({
    cookie: request.headers.cookie ?? '',
    'user-agent': request.headers['user-agent']?.slice(0, 512) ?? '',
    'x-forwarded-for': clientAddress(request),
  });
  return failOnOutage(() => call({ headers })).catch((error: unknown) => {
    throw isAPIError(error) && error.statusCode < 500 ? reword(error.body?.code) : error;
  });
}

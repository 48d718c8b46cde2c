import { isAPIError } from 'better-auth/api';
import type { FastifyRequest } from 'fastify';
import { failOnOutage } from '../database/outage';
import { deviceOf } from './address';
import { reword } from './messages';

export type AuthCall<T> = (input: { headers: Headers }) => Promise<T>;

/** Calls Better Auth for a request. It sees only the headers that we trust. */
export function callAuth<T>(request: FastifyRequest, call: AuthCall<T>) {
  const { address, userAgent } = deviceOf(request);
  const headers = new Headers({
    cookie: request.headers.cookie ?? '',
    'user-agent': userAgent,
    'x-forwarded-for': address,
  });
  return failOnOutage(() => call({ headers })).catch((error: unknown) => {
    throw isAPIError(error) && error.statusCode < 500 ? reword(error.body?.code) : error;
  });
}

import { isIPv4 } from 'node:net';
import { getIP } from 'better-auth/api';
import type { FastifyRequest } from 'fastify';

/** One IPv6 customer has a whole /64 to pick addresses from. */
const OPTIONS = { advanced: { ipAddress: { ipv6Subnet: 64 } } };

/** Fastify's `ip` heeds X-Forwarded-For only from TRUSTED_PROXIES. Some of them add a port. */
export function clientAddress({ ip = '' }: FastifyRequest) {
  const address = ip.replace(/^\[(.+)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  if (isIPv4(address)) return address;
  return getIP(new Headers({ 'x-forwarded-for': address }), OPTIONS) ?? 'unknown';
}

/** Where a request comes from, as far as we can tell. */
export const deviceOf = (request: FastifyRequest) => ({
  address: clientAddress(request),
  userAgent: request.headers['user-agent']?.slice(0, 512) ?? '',
});

export type Device = ReturnType<typeof deviceOf>;

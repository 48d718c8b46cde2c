import { parseCookies } from 'better-auth/cookies';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isHttps } from '../../settings/read';
import { refusal } from '../messages';
import type { Services } from '../services';
import { cookieLine } from '../sessionCookie';

// A login that has given its password and still owes a code holds a ticket, in a cookie.

const cookieName = async ({ auth }: Services) =>
  (await auth.$context).createAuthCookie('two_factor').name;

const tokenIn = async (services: Services, { headers }: FastifyRequest) =>
  parseCookies(headers.cookie ?? '').get(await cookieName(services));

export async function requireSecondStep(services: Services, request: FastifyRequest) {
  const { tickets } = services;
  const token = (await tokenIn(services, request)) ?? '';
  const ticket = await tickets.find(['second-step'], token);
  request.userId = ticket?.userId ?? (await tickets.ownerOf(['second-step'], token));
  if (!ticket) throw refusal('LOGIN_EXPIRED');
  return ticket;
}

/** Gives the browser this step in place of the one it has, or with no token, none. */
export async function replaceSecondStep(services: Services, reply: FastifyReply, token?: string) {
  const { settings, tickets } = services;
  const held = await tokenIn(services, reply.request);
  if (!held && !token) return;
  const abandoned = held && (await tickets.find(['second-step'], held));
  if (abandoned) await tickets.spend(abandoned);
  const name = await cookieName(services);
  reply.header('set-cookie', cookieLine(name, token, undefined, isHttps(settings)));
}

import type { FastifyReply, FastifyRequest } from 'fastify';
import { now, type Db } from '../database/tables';
import { loginRequired } from '../http/errors';
import type { Settings } from '../settings/read';
import type { Auth } from './betterAuth';
import { callAuth } from './call';
import { sessionLifetimes } from './lifetimes';
import { createSessionCookie } from './sessionCookie';

declare module 'fastify' {
  interface FastifyRequest {
    /** The Cookie header as the browser sent it. */
    sentCookies?: string;
  }
}

type Session = Auth['$Infer']['Session']['session'];
type CookieCall<T> = (input: {
  headers: Headers;
  returnHeaders: true;
}) => Promise<{ headers: Headers; response: T }>;

const EXTEND_EVERY_MS = 10 * 60 * 1000;

/**
 * Reading a session never sets or clears its cookie, because a reply that arrives late would
 * overwrite the cookie of a newer login. Only `withCookies` does.
 */
export async function createSessions(auth: Auth, db: Db, settings: Settings) {
  const cookie = createSessionCookie((await auth.$context).authCookies.sessionToken.name);
  const { unused, total } = sessionLifetimes(settings);

  async function extend({ id, createdAt, updatedAt }: Session) {
    if (Date.now() - updatedAt.getTime() < EXTEND_EVERY_MS) return;
    const end = Math.min(Date.now() + unused * 1000, createdAt.getTime() + total * 1000);
    const times = { updatedAt: now(), expiresAt: new Date(end).toISOString() };
    await db.updateTable('session').set(times).where('id', '=', id).execute();
  }

  async function find(request: FastifyRequest) {
    if (!cookie.isIn(request.headers.cookie)) return null;
    const login = await callAuth(request, (input) => auth.api.getSession(input));
    if (!login) return null;
    // The page says whom it is acting for, in case another tab has changed the cookie since.
    const expectedUser = request.headers['x-user-id'];
    if (expectedUser !== undefined && expectedUser !== login.user.id) throw loginRequired();
    await extend(login.session);
    request.userId = login.user.id;
    return login;
  }

  return {
    find,

    /** An `onRequest` hook for every route that calls Better Auth. */
    readCookie: (request: FastifyRequest, _reply: FastifyReply, next: () => void) => {
      request.sentCookies = request.headers.cookie;
      request.headers.cookie = cookie.toPlain(request.sentCookies);
      next();
    },

    async require(request: FastifyRequest) {
      const login = await find(request);
      if (!login) throw loginRequired();
      return login;
    },

    /** Calls Better Auth and passes its cookies on. A session whose cookie is replaced ends. */
    async withCookies<T>(reply: FastifyReply, call: CookieCall<T>) {
      const previous = await find(reply.request);
      const { headers, response } = await callAuth(reply.request, (input) =>
        call({ ...input, returnHeaders: true }),
      );
      const cookies = headers.getSetCookie();
      if (previous && cookies.some(cookie.isSetBy)) {
        await db.deleteFrom('session').where('id', '=', previous.session.id).execute();
      }
      reply.header('set-cookie', cookie.fromPlain(cookies, reply.request.sentCookies));
      return response;
    },
  };
}

import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { notFound } from '../http/errors';
import { isPageUrl } from '../http/urls';

type SendPage = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>;

/** Whatever no route claims is a page: the app in the browser decides which. */
export function addPageRoutes(app: FastifyInstance, sendPage: SendPage) {
  // A form sent before the app was live. Its body, which may hold a password, is never read.
  app.addHook('onRequest', (request, reply, next) => {
    if (!request.is404 || request.method !== 'POST' || !isPageUrl(request.url)) return next();
    // Exactly one leading slash, or the browser would take the path for another host.
    reply.redirect(request.url.replace(/^[/\\]*/, '/'), 303);
  });

  app.setNotFoundHandler((request, reply) => {
    if (!['GET', 'HEAD'].includes(request.method) || !isPageUrl(request.url)) throw notFound();
    return sendPage(request, reply.status(200).header('cache-control', 'no-cache'));
  });
}

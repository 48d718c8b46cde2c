import type { FastifyInstance } from 'fastify';
import type { Settings } from '../settings/read';
import { HttpError } from './errors';

/** The URL as routes know it, or nothing if it is not under `basePath`. */
export function withoutBasePath(url: string, basePath: string) {
  if (!basePath) return url;
  const rest = url.slice(basePath.length);
  if (!url.startsWith(basePath) || /^[^/?]/.test(rest)) return undefined;
  return rest.startsWith('/') ? rest : `/${rest}`;
}

/** Refuses what lies outside the path of PUBLIC_URL, and keeps a redirect to `/login` inside it. */
export function keepToBasePath(app: FastifyInstance, { basePath, publicUrl }: Settings) {
  if (!basePath) return;
  app.addHook('onRequest', (request, _reply, next) => {
    if (withoutBasePath(request.originalUrl, basePath)) return next();
    const message = `This app is at ${publicUrl}. A proxy must pass the path on as it is.`;
    next(new HttpError(404, 'NOT_FOUND', message));
  });
  app.addHook('onSend', (_request, reply, _payload, done) => {
    const location = String(reply.getHeader('location'));
    if (/^\/(?!\/)/.test(location)) reply.header('location', basePath + location);
    done();
  });
}

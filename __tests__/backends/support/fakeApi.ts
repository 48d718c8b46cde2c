import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { jwtDecode } from 'jwt-decode';

export type Reply = [status: number, body?: unknown, headers?: Record<string, string>];
export interface Received {
  json?;
  form?: Record<string, string>;
  headers;
}
/** Handlers by method and path, such as `POST /token`. */
export type Routes = Record<string, (request: Received) => Reply | Promise<Reply>>;

export const now = () => Math.floor(Date.now() / 1000);

/** Access tokens that a fake API has issued. It remembers them instead of signing them. */
export function tokenStore(ttl: number, scheme = 'Bearer') {
  const live = new Set<string>();
  const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url');
  const shown = ({ headers }: Received) => headers.authorization?.split(`${scheme} `)[1];
  return {
    issue(claims: object) {
      const payload = encode({ ...claims, exp: now() + ttl });
      const token = `${encode({ alg: 'HS256' })}.${payload}.${randomUUID()}`;
      live.add(token);
      return token;
    },
    accepts: (request: Received) =>
      live.has(shown(request)) && jwtDecode(shown(request)).exp > now(),
    revoke: (request: Received) => live.delete(shown(request)),
  };
}

/** Serves `routes` on a free port. Tests may change `routes` and `cors` while it runs. */
export async function serveRoutes(routes: Routes) {
  const server = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await text(request);
    if (api.cors && headers.origin) {
      response.setHeader('access-control-allow-origin', headers.origin);
      response.setHeader('access-control-allow-credentials', 'true');
      response.setHeader('access-control-allow-headers', 'authorization, content-type, apikey');
    }
    if (method === 'OPTIONS') return response.writeHead(204).end();

    const type = headers['content-type'] ?? '';
    const json = type.includes('json') ? JSON.parse(body) : undefined;
    const form = type.includes('form') ? Object.fromEntries(new URLSearchParams(body)) : undefined;
    const route = routes[`${method} ${url}`] ?? ((): Reply => [404, { detail: 'Not Found' }]);
    const [status, reply, extra] = await route({ json, form, headers });
    api.log.push(`${method} ${url} ${status}`);
    response.writeHead(status, { 'content-type': 'application/json', ...extra });
    response.end(JSON.stringify(reply));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const api = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    routes,
    cors: true,
    log: [] as string[],
    async stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return api;
}

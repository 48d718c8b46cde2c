import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { buffer } from 'node:stream/consumers';

export const SIGN_IN = '/api/auth/sign-in/email';
export const SIGN_UP = '/api/auth/sign-up/email';
export const SIGN_OUT = '/api/auth/sign-out';
export const TOKEN = '/api/auth/token';

export const json = (status, body, headers = {}) => ({
  status,
  headers: { 'content-type': 'application/json', ...headers },
  body: JSON.stringify(body),
});

/**
 * A proxy that delays, loses and replaces replies. Playwright's `route.fetch` will not do: it
 * stores a reply's cookies at once, even if the page gives up before the reply is let through.
 */
export async function startNetwork(server) {
  const log = [];
  const rules = new Map();

  const proxy = createServer(async (request, response) => {
    const { method, url, headers } = request;
    const [path] = url.split('?');
    const entry = { method, path, headers };
    log.push(entry);
    const rule = rules.get(path);
    if (rule && --rule.times === 0) rules.delete(path);

    try {
      const body = await buffer(request);
      const pass = async () => {
        const options = { host: '127.0.0.1', port: server.port, agent: false };
        const sent = forward({ ...options, method, path: url, headers }).end(body);
        const [reply] = await once(sent, 'response');
        return { status: reply.statusCode, headers: reply.headers, body: await buffer(reply) };
      };
      const reply = await (rule ? rule.handle(pass) : pass());
      Object.assign(entry, { status: reply.status, setCookie: reply.headers?.['set-cookie'] });
      response.writeHead(reply.status, reply.headers).end(reply.body);
    } catch {
      response.destroy();
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');

  const intercept = (path, handle, times = Infinity) => void rules.set(path, { handle, times });

  return {
    url: `http://localhost:${proxy.address().port}`,
    requests: (path) => log.filter((entry) => entry.path === path),
    answer: (path, reply, times) => intercept(path, () => reply, times),
    cut: (path) => intercept(path, () => Promise.reject(new Error('Cut'))),
    stall: (path) => intercept(path, () => new Promise(() => {})),
    /** The next request reaches the server, and its reply gets no further than a gateway. */
    loseReply: (path) => intercept(path, (pass) => pass().then(() => json(504, {})), 1),
    /** Puts `accessToken` in the reply to each login. With none, the app asks /token for one. */
    replaceFirstToken: (accessToken) =>
      intercept(SIGN_IN, async (pass) => {
        const { status, headers, body } = await pass();
        delete headers['content-length'];
        return json(status, { ...JSON.parse(body), accessToken }, headers);
      }),
    mend: (path) => void rules.delete(path),

    /** Resolves, once the server has answered the next request, with a function to deliver that. */
    holdReply: (path) =>
      new Promise((onHeld) => {
        const hold = (reply) => new Promise((deliver) => onHeld(() => deliver(reply)));
        intercept(path, (pass) => pass().then(hold), 1);
      }),

    /** Resolves, once the next request is on its way, with a function to let it reach the server. */
    holdRequest: (path) =>
      new Promise((onHeld) => intercept(path, (pass) => new Promise(onHeld).then(pass), 1)),

    close() {
      proxy.close();
      proxy.closeAllConnections();
    },
  };
}

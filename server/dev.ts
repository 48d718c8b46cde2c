import { readFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { createServer, normalizePath } from 'vite';
import { isApiUrl } from './http/urls';
import { withSettings } from './pages/html';
import { addPageRoutes } from './pages/routes';
import { reportExports } from './recorder/plugin';
import { addRecorderRoute } from './recorder/route';
import { loadSettings } from './settings/load';
import { exitWith } from './setupError';
import { start, type Frontend } from './start';

/** Vite injects inline scripts and styles, so only here do pages go without the strict CSP. */
const serveSource: Frontend = async (app, settings) => {
  // Vite serves any file of the project unless told otherwise.
  const deny = ['.env*', '*.{crt,pem}', '**/.git/**', `${normalizePath(settings.dataDir)}/**`];
  const modules = new Set<string>();
  addRecorderRoute(app, modules);
  const vite = await createServer({
    plugins: [reportExports(modules)],
    appType: 'custom',
    base: `${settings.basePath}/`,
    server: { middlewareMode: true, hmr: { server: app.server }, fs: { deny } },
  });
  app.addHook('preClose', () => vite.close());
  app.addHook('onRequest', (request, reply, next) => {
    if (isApiUrl(request.url)) return next();
    // Vite takes the path off for itself.
    const { raw, url } = request;
    raw.url = settings.basePath + url;
    vite.middlewares(raw, reply.raw, () => {
      raw.url = url;
      next();
    });
  });
  addPageRoutes(app, async (_request, reply) => {
    const html = await vite.transformIndexHtml('/', await readFile('index.html', 'utf8'));
    return reply.type('text/html; charset=utf-8').send(withSettings(html, settings.browser));
  });
};

const { values } = parseArgs({ options: { port: { type: 'string' } } });
loadSettings(values.port)
  .then((settings) => start(settings, serveSource))
  .catch(exitWith);

import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { freePort, startServer, tempFolder } from './server';

/** Two instances on one database, behind a balancer that gives each every other request. */
export async function startPair(env) {
  const [port, folder] = [await freePort(), tempFolder()];
  const url = `http://localhost:${port}`;
  const settings = { PUBLIC_URL: url, DATA_DIR: join(folder, 'data'), ...env };
  const instances = await Promise.all([startServer(settings), startServer(settings)]);

  let turn = 0;
  const balancer = createServer({ keepAliveTimeout: 72_000 }, (incoming, reply) => {
    const { url: path, method, headers } = incoming;
    const target = { host: '127.0.0.1', port: instances[turn++ % 2].port, path, method, headers };
    const outgoing = request(target, (answer) =>
      answer.pipe(reply.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(outgoing).on('error', () => reply.destroy());
  });
  await once(balancer.listen(port, '127.0.0.1'), 'listening');

  return {
    ...{ url, port, settings, dataDir: settings.DATA_DIR },
    output: () => instances.map((instance) => instance.output()).join(''),
    async stop() {
      balancer.close().closeAllConnections();
      await Promise.all(instances.map((instance) => instance.stop()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

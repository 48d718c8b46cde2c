import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { createApp } from '../../server/http/app';
import { readSettings } from '../../server/settings/read';

const HEAD = 'POST /api/echo HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n';

// Node.js gives a body the longer of its two limits, and cuts it off only when it next looks.
test('headers and body together get 30 seconds, checked at least every second', () => {
  const { server } = createApp(readSettings({}));
  expect([server.requestTimeout, server.headersTimeout]).toEqual([30_000, 30_000]);
  expect(server.connectionsCheckingInterval).toBeLessThanOrEqual(1000);
});

test.each([
  ['headers', HEAD],
  ['a body', `${HEAD}Content-Length: 20\r\n\r\n{"text":`],
])('a client that never finishes %s gets a 408, and is cut off', async (_what, start) => {
  const app = createApp(readSettings({}), 200);
  app.log.level = 'silent';
  app.post('/api/echo', ({ body }) => body);
  await app.listen({ host: '127.0.0.1', port: 0 });
  try {
    const socket = connect(app.server.address().port, '127.0.0.1');
    socket.write(start);
    expect(await text(socket)).toMatch(/^HTTP\/1.1 408 /);
  } finally {
    await app.close();
  }
});

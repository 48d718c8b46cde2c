import { connect, type Socket } from 'node:net';

/** A server closes an idle connection after five seconds or more, and a request could cross that. */
const LONGEST_IDLE = 3000;

function readReply(socket: Socket) {
  return new Promise<{ status: number; body: string }>((resolve, reject) => {
    let text = '';
    const onClose = () => reject(new Error('The server closed the connection.'));
    function onData(part: string) {
      text += part;
      const bodyAt = text.indexOf('\r\n\r\n') + 4;
      if (bodyAt < 4) return;
      const length = /\ncontent-length: (\d+)/i.exec(text)?.[1];
      const isWhole = length
        ? text.length >= bodyAt + Number(length)
        : text.endsWith('\r\n0\r\n\r\n');
      if (!isWhole) return;
      socket.off('data', onData).off('close', onClose);
      resolve({ status: Number(text.slice(9, 12)), body: text.slice(bodyAt) });
    }
    socket.on('data', onData).on('close', onClose);
  });
}

/**
 * HTTP over connections that stay open. The load shares its cores with the server, so it does less
 * work than the client of `node:http` would.
 */
export function createClient(port: number) {
  const idle: { socket: Socket; since: number }[] = [];

  function take() {
    for (let free; (free = idle.pop()); free.socket.destroy()) {
      if (performance.now() - free.since < LONGEST_IDLE) return free.socket;
    }
    // An error is followed by `close`, which reports it.
    return connect(port, '127.0.0.1')
      .setNoDelay()
      .setEncoding('latin1')
      .on('error', () => {});
  }

  return {
    async send(path: string, headers: Record<string, string>, json?: object) {
      const body = json ? JSON.stringify(json) : '';
      const lines = [
        `${json ? 'POST' : 'GET'} ${path} HTTP/1.1`,
        `host: 127.0.0.1:${port}`,
        ...Object.entries(headers).map(([name, value]) => `${name}: ${value}`),
        ...(json
          ? ['content-type: application/json', `content-length: ${Buffer.byteLength(body)}`]
          : []),
      ];
      const socket = take();
      socket.write(`${lines.join('\r\n')}\r\n\r\n${body}`);
      const reply = await readReply(socket);
      idle.push({ socket, since: performance.now() });
      return reply;
    },
    close: () => idle.splice(0).forEach(({ socket }) => socket.destroy()),
  };
}

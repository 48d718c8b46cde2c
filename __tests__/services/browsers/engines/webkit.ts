import { freePort, waitFor } from '../../../support/server';
import { startProgram } from './program';

/** WebKitGTK has no headless mode, and takes no input without a window manager. */
export async function startWebKit({ folder, onStop }) {
  const screen = await startProgram('Xvfb', '-displayfd 1 -screen 0 1024x768x24'.split(' '));
  onStop(() => screen.stop('SIGTERM'));
  const env = {
    DISPLAY: `:${await screen.prints(/^(\d+)\n/m)}`,
    HOME: folder,
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  };
  onStop((await startProgram('openbox', [], env)).stop);
  const port = await freePort();
  onStop((await startProgram('WebKitWebDriver', [`--port=${port}`, '--host=127.0.0.1'], env)).stop);

  async function ask(method, path, body?) {
    const request = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(60_000) };
    const reply = await fetch(`http://127.0.0.1:${port}${path}`, request);
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`WebKit, ${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await waitFor(() => ask('GET', '/status').catch(() => false), 'WebKitWebDriver');
  return () => newProfile(ask);
}

/** A W3C WebDriver session. It has one current window, so commands must not overlap. */
async function newProfile(ask) {
  const capabilities = { alwaysMatch: { pageLoadStrategy: 'none' } };
  const { sessionId } = await ask('POST', '/session', { capabilities });
  const send = (method, path, body?) => ask(method, `/session/${sessionId}${path}`, body);
  const first = await send('GET', '/window');
  let current = first;

  async function sendTo(handle, ...command) {
    if (current !== handle) await send('POST', '/window', { handle });
    current = handle;
    return send(...command);
  }

  async function newWindow() {
    // In a window of type `tab`, input hangs.
    const { handle } = await sendTo(first, 'POST', '/window/new', { type: 'window' });
    const act = (type, actions) =>
      sendTo(handle, 'POST', '/actions', { actions: [{ type, id: type, actions }] });
    const press = (type, detail) => ['Down', 'Up'].map((way) => ({ type: type + way, ...detail }));
    return {
      evaluate: (code) =>
        sendTo(handle, 'POST', '/execute/sync', { script: `return ${code}`, args: [] }),
      click: (x, y) =>
        act('pointer', [{ type: 'pointerMove', x, y }, ...press('pointer', { button: 0 })]),
      type: (text) =>
        act(
          'key',
          [...text].flatMap((value) => press('key', { value })),
        ),
      show: () => sendTo(handle, 'GET', '/window'),
      screenshot: async () => Buffer.from(await sendTo(handle, 'GET', '/screenshot'), 'base64'),
      close: () => sendTo(handle, 'DELETE', '/window'),
    };
  }
  return { newWindow, close: () => send('DELETE', '') };
}

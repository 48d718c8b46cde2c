import type { FastifyInstance, FastifyRequest } from 'fastify';
import { SAVE_PATH } from '../../src/recorder/values';
import { HttpError } from '../http/errors';
import { parse } from '../http/input';
import { saveTest } from './saveTest';
import { recordingShape } from './schema';

const LOOPBACK_ADDRESS = /^(::1$|(::ffff:)?127\.)/;
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/;
const BODY_LIMIT = 8 * 1024 * 1024;

/** With `HOST` set, or behind a tunnel, others reach this server too, and can send any `Origin`. */
const isFromOwnPage = ({ socket, headers }: FastifyRequest) =>
  LOOPBACK_ADDRESS.test(socket.remoteAddress ?? '') &&
  LOOPBACK_HOST.test(headers.host ?? '') &&
  headers.origin === `http://${headers.host}` &&
  !(headers.forwarded ?? headers['x-forwarded-for']);

/** Only server/dev.ts adds this. `modules` are those that a test may import. */
export function addRecorderRoute(app: FastifyInstance, modules: Set<string>) {
  const shape = recordingShape(modules);
  app.post(SAVE_PATH, { bodyLimit: BODY_LIMIT }, async (request) => {
    if (!isFromOwnPage(request)) {
      const message = 'Open the app at localhost, on the machine that runs it, to save a test.';
      throw new HttpError(403, 'INVALID_ORIGIN', message);
    }
    return { path: await saveTest(parse(request.body, shape)) };
  });
}

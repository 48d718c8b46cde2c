import type { FastifyInstance } from 'fastify';
import { stackOf } from '../http/errors';
import { now, type Db } from './tables';

const EVERY_MS = 15 * 60 * 1000;
const EXPIRING = ['session', 'verification', 'throttle', 'registration', 'knownDevice'] as const;

/** Expired rows count for nothing already; this only frees their space. */
export async function cleanUpRegularly(app: FastifyInstance, db: Db) {
  async function cleanUp() {
    try {
      for (const table of EXPIRING) {
        await db.deleteFrom(table).where('expiresAt', '<', now()).execute();
      }
    } catch (error) {
      app.log.warn({ event: 'clean-up-failed', error: stackOf(error) });
    }
  }
  await cleanUp();
  setInterval(() => void cleanUp(), EVERY_MS).unref();
}

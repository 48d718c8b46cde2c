import type { FastifyRequest } from 'fastify';
import type { Db } from '../database/tables';
import { HttpError } from '../http/errors';
import { clientAddress } from './address';
import { decrement, increment } from './counters';
import { countersFor, limitOf, type Action } from './limits';
import { createQueue } from './queue';

/** Fewer than any limit, so that right guesses that are still under way cannot use one up. */
const GUESSES_AT_ONCE = 4;

/** Counts in the database, so that instances share their limits and a restart keeps them. */
export function createThrottle(db: Db, enabled: boolean) {
  const inTurn = createQueue(GUESSES_AT_ONCE);

  /** Counts an attempt before it is made, so that parallel ones cannot slip past the limit. */
  async function count(action: Action, request: FastifyRequest, account = '') {
    if (!enabled) return [];
    const counters = countersFor(action, account, clientAddress(request));
    const exceeded = (await increment(db, counters)).filter(
      (row) => row.count > limitOf({ ...row, action }),
    );
    if (exceeded.length === 0) return counters;

    await decrement(db, counters);
    throw tooMany(Math.max(...exceeded.map((row) => new Date(row.expiresAt).getTime())));
  }

  return {
    count,

    /** Like `count`, but an attempt that was right, or that we failed to check, is not held against anyone. */
    guess: <T>(
      action: Action,
      request: FastifyRequest,
      account: string,
      attempt: () => Promise<T>,
    ) =>
      inTurn(async () => {
        const counters = await count(action, request, account);
        let wasWrong = false;
        try {
          return await attempt();
        } catch (error) {
          wasWrong = error instanceof HttpError && error.status < 500;
          throw error;
        } finally {
          // If this fails, the attempt stays counted: no reason to fail a login that succeeded.
          if (!wasWrong && enabled) await decrement(db, counters).catch(() => {});
        }
      }),
  };
}

function tooMany(until: number) {
  const seconds = Math.max(1, Math.ceil((until - Date.now()) / 1000));
  const message = `Too many attempts. Try again in ${Math.ceil(seconds / 60)} min.`;
  return new HttpError(429, 'TOO_MANY_ATTEMPTS', message, { 'retry-after': String(seconds) });
}

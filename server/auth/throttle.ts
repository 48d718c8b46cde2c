import type { FastifyRequest } from 'fastify';
import type { Db } from '../database/tables';
import { HttpError } from '../http/errors';
import { clientAddress } from './address';
import { decrement, increment } from './counters';
import { countersFor, limitOf, type Action } from './limits';
import { createQueue } from './queue';

/** Under half of any limit, so that right guesses that are still under way cannot use one up. */
const GUESSES_AT_ONCE = { account: 4, overall: 16 };

type Guess<T> = [
  action: Action,
  request: FastifyRequest,
  account: string,
  attempt: () => Promise<T>,
];

/** Counts in the database, so that instances share their limits and a restart keeps them. */
export function createThrottle(db: Db, enabled: boolean) {
  const perAccount = createQueue(GUESSES_AT_ONCE.account);
  const overall = createQueue(GUESSES_AT_ONCE.overall);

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

  async function countIfWrong<T>(...[action, request, account, attempt]: Guess<T>) {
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
  }

  /** Like `count`, but an attempt that was right, or that we failed to check, is not held against anyone. */
  const guess = <T>(...[action, request, account, attempt]: Guess<T>) =>
    perAccount(() => overall(() => countIfWrong(action, request, account, attempt)), account);

  return { count, guess };
}

function tooMany(until: number) {
  const seconds = Math.max(1, Math.ceil((until - Date.now()) / 1000));
  const message = `Too many attempts. Try again in ${Math.ceil(seconds / 60)} min.`;
  return new HttpError(429, 'TOO_MANY_ATTEMPTS', message, { 'retry-after': String(seconds) });
}

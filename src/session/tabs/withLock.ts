import type { Action } from '@reduxjs/toolkit';
import { buffers, eventChannel, type SagaIterator } from 'redux-saga';
import { call, take } from 'typed-redux-saga';
import { ApiError } from '../../backends/errors';
import { LOCK_PATIENCE } from '../../platform/waits';
import { getEngine } from '../context';
import { once } from '../effects/effects';
import { race } from '../effects/race';

export const interrupted = () =>
  new ApiError('unavailable', 'Another tab interrupted this. Try again.');

interface Options {
  /** How long one holder may keep the lock before it is taken by force. */
  patience?: number;
  /** An action that makes the work needless, if it comes before the lock does. */
  unless?: (action: Action) => boolean;
  /** For work that would do harm if it missed the last write of a tab that has just closed. */
  isWary?: boolean;
}

/**
 * Runs `work` in one tab at a time. Every request that spends or replaces the credential runs
 * under this lock. If another tab takes it by force, `work` is cancelled.
 */
export function* withLock<T>(
  work: () => SagaIterator<T>,
  { patience = LOCK_PATIENCE, unless = () => false, isWary }: Options = {},
) {
  const { lock } = yield* getEngine();
  const events = eventChannel<'granted' | 'lost'>(
    (emit) =>
      lock(patience, { onGranted: () => emit('granted'), onLost: () => emit('lost') }, isWary),
    buffers.expanding(),
  );
  try {
    const [event, needless] = yield* race([take(events), take(unless)]);
    if (needless) return undefined;
    if (event === 'lost') throw interrupted();
    const [result, lost] = yield* race([call(work), take(events)]);
    if (lost) throw interrupted();
    return result as T;
  } finally {
    events.close();
  }
}

/** Returns once some tab has logged in or out since the shared status had this id. */
export function* untilStatusLeaves(id: string | undefined) {
  const { sharedLogin } = yield* getEngine();
  while (sharedLogin.status()?.id === id) yield* once(sharedLogin.onChange);
  return true;
}

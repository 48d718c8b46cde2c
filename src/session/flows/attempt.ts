import { call, put, take } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import type { FurtherStep, Grant } from '../../backends/types';
import { race } from '../effects/race';
import { saveGrant } from '../opening/saveGrant';
import { decodeUser } from '../opening/token';
import { attemptFinished, attemptStarted } from '../state/notices';
import {
  attemptDismissed,
  loggedOut,
  loginFailed,
  loginSucceeded,
  stepRequired,
} from '../state/slice';

const callsOff = [loggedOut.match, attemptStarted.match];

/** The frame of every way to log in: it shows as pending, and a logout or a later one cancels it. */
export function asAttempt<Args extends unknown[]>(saga: (...args: Args) => Generator) {
  return function* (...args: Args) {
    try {
      yield* put(attemptStarted());
      yield* race([
        take(callsOff),
        call(function* () {
          yield* put(attemptDismissed());
          yield* saga(...args);
        }),
      ]);
    } catch (error) {
      yield* put(loginFailed(toFailure(error)));
    } finally {
      yield* put(attemptFinished());
    }
  };
}

/** Takes what `attemptLogin` returns. Throws, with nothing changed, if the token is unusable. */
export function* finishAttempt(reply: Grant | FurtherStep, username?: string) {
  if ('step' in reply) yield* put(stepRequired(reply.step));
  else yield* put(loginSucceeded(yield* call(saveGrant, reply, decodeUser(reply, { username }))));
}

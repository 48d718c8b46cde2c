import { call, put, takeLatest } from 'typed-redux-saga';
import { toFailure } from '../../backends/errors';
import type { Registration } from '../../backends/types';
import { requestFailed, requestFinished, requestStarted } from '../../common/requests';
import { registrationRequested, stepRequired } from '../slice';
import * as api from './api';
import { acceptGrant, untilLogout } from './login';

export function* watchRegister() {
  yield* takeLatest(registrationRequested.match, untilLogout(doRegister));
}

export function* doRegister({ payload }: { payload: Registration }) {
  try {
    yield* put(requestStarted('register'));
    const reply = yield* call(api.register, payload);
    if ('step' in reply) yield* put(stepRequired(reply.step));
    else yield* acceptGrant(reply, payload.username.trim());
  } catch (error) {
    yield* put(requestFailed({ name: 'register', failure: toFailure(error) }));
  } finally {
    yield* put(requestFinished('register'));
  }
}

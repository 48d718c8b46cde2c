import { createAction } from '@reduxjs/toolkit';
import { all, call, put, select, takeEvery, takeLatest } from 'typed-redux-saga';
import { reconnected } from '../../auth/slice';
import { ApiError } from '../../backends/errors';
import { isRecord, valueAt } from '../../backends/json';
import { asRequest } from '../../common/asRequest';
import { selectFailure } from '../../common/requests';
import { sendAsUser } from '../api/userApi';
import { overviewLoaded } from '../slice';
import type { Device, Passkey } from '../types';

export const overviewRequested = createAction('account/overviewRequested');

export function* watchOverview() {
  yield* takeLatest(overviewRequested.match, asRequest('loadAccount', doLoadOverview));
  yield* takeEvery(reconnected.match, reloadIfFailed);
}

export function* doLoadOverview() {
  const [session, devices, passkeys] = yield* all([
    call(sendAsUser, '/get-session'),
    call(sendAsUser, '/list-sessions'),
    call(sendAsUser, '/passkey/list-user-passkeys'),
  ]);
  const user = valueAt(session, 'user');
  if (!isRecord(user) || !Array.isArray(devices) || !Array.isArray(passkeys)) {
    throw new ApiError('badReply', 'Your account could not be read. Try again.');
  }
  yield* put(
    overviewLoaded({
      emailVerified: Boolean(user.emailVerified),
      twoFactorEnabled: Boolean(user.twoFactorEnabled),
      devices: devices as Device[],
      passkeys: passkeys as Passkey[],
    }),
  );
}

function* reloadIfFailed() {
  if (yield* select(selectFailure, 'loadAccount')) yield* put(overviewRequested());
}

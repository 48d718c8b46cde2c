import { createAction } from '@reduxjs/toolkit';
import { call, put, takeLeading } from 'typed-redux-saga';
import { acceptGrant, untilLogout } from '../../auth/sagas/login';
import { loginFailed } from '../../auth/slice';
import { hasCode, toFailure } from '../../backends/errors';
import { asRequest } from '../../common/asRequest';
import { openSession } from '../api/guestApi';

type Code = { code: string; isBackup: boolean };

export const codeEntered = createAction<Code>('account/codeEntered');

export function* watchCodeLogin() {
  yield* takeLeading(codeEntered.match, untilLogout(asRequest('enterCode', doCodeLogin)));
}

export function* doCodeLogin({ payload: { code, isBackup } }: { payload: Code }) {
  const path = isBackup ? '/two-factor/verify-backup-code' : '/two-factor/verify-totp';
  try {
    const grant = yield* call(openSession, path, { code });
    yield* call(acceptGrant, grant);
  } catch (error) {
    // Only a 401 leads back to the password. After any other failure, the user can try again here.
    if (!hasCode(error, 'refused') || error.status !== 401) throw error;
    yield* put(loginFailed(toFailure(error)));
  }
}

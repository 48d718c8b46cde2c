import { createAction } from '@reduxjs/toolkit';
import { call, put, takeLeading } from 'typed-redux-saga';
import { asRequest } from '../../common/asRequest';
import { sendAsGuest } from '../api/guestApi';
import { logOutAndSay } from '../api/logOutAndSay';
import { resetLinkSent } from '../slice';

interface Reset {
  token: string;
  newPassword: string;
}

export const resetLinkRequested = createAction<string>('account/resetLinkRequested');
export const resetRequested = createAction<Reset>('account/resetRequested');

export function* watchRecovery() {
  yield* takeLeading(resetLinkRequested.match, asRequest('sendResetLink', doSendResetLink));
  yield* takeLeading(resetRequested.match, asRequest('resetPassword', doResetPassword));
}

export function* doSendResetLink({ payload }: { payload: string }) {
  const email = payload.trim();
  yield* call(sendAsGuest, '/request-password-reset', { email });
  yield* put(resetLinkSent(email));
}

/** The server ends every login of the account. This browser need not wait to find that out. */
export function* doResetPassword({ payload }: { payload: Reset }) {
  yield* call(sendAsGuest, '/reset-password', payload);
  yield* call(logOutAndSay, 'Your password is changed. Log in with the new one.', '/login');
}

import { createAction } from '@reduxjs/toolkit';
import { call, put, takeLeading } from 'typed-redux-saga';
import { asRequest } from '../../common/asRequest';
import { toastShown } from '../../common/toasts';
import { sendAsGuest } from '../api/guestApi';

export const verificationRequested = createAction<string>('account/verificationRequested');

export function* watchVerification() {
  yield* takeLeading(verificationRequested.match, asRequest('verifyEmail', doSendVerification));
}

export function* doSendVerification({ payload }: { payload: string }) {
  const email = payload.trim();
  yield* call(sendAsGuest, '/send-verification-email', { email });
  // The server does not say whether the address has an account.
  const text = `If ${email} still needs confirming, a new link is on its way.`;
  yield* put(toastShown({ kind: 'success', text }));
}

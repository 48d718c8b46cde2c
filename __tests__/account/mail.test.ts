import { call, put } from 'redux-saga/effects';
import { doResetPassword, doSendResetLink } from '../../src/account/recovery/sagas';
import { sendAsGuest } from '../../src/account/api/guestApi';
import { logOutAndSay } from '../../src/account/api/logOutAndSay';
import { resetLinkSent } from '../../src/account/slice';
import { doSendVerification } from '../../src/account/verification/sagas';
import { toastShown } from '../../src/common/toasts';
import { stepThrough } from '../support/stepThrough';

const email = 'ada@example.test';

test('doSendResetLink sends the address without stray spaces', () => {
  stepThrough(doSendResetLink({ payload: ` ${email} ` }))
    .yields(call(sendAsGuest, '/request-password-reset', { email }))
    .yields(put(resetLinkSent(email)))
    .isDone();
});

test('doResetPassword ends the login in this browser too', () => {
  const payload = { token: 'from-the-link', newPassword: ' spaces stay in here ' };
  stepThrough(doResetPassword({ payload }))
    .yields(call(sendAsGuest, '/reset-password', payload))
    .yields(call(logOutAndSay, expect.stringContaining('password is changed'), '/login'))
    .isDone();
});

test('doSendVerification does not claim that the account exists', () => {
  stepThrough(doSendVerification({ payload: ` ${email} ` }))
    .yields(call(sendAsGuest, '/send-verification-email', { email }))
    .yields(put(toastShown({ kind: 'success', text: expect.stringMatching(/^If ada@/) })))
    .isDone();
});

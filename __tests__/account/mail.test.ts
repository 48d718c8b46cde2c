import { replace } from 'connected-react-router';
import { call, put } from 'redux-saga/effects';
import {
  doRemovePasskeys,
  doResetPassword,
  doSendResetLink,
  doUndoEmailChange,
} from '../../src/account/recovery/sagas';
import { sendAsGuest } from '../../src/account/api/guestApi';
import { logOutAndSay } from '../../src/account/api/logOutAndSay';
import { linkChecked, resetLinkSent, reviewOffered } from '../../src/account/slice';
import { doConfirmAddress, doSendVerification } from '../../src/account/verification/sagas';
import { renewToken } from '../../src/account/api/userApi';
import { doCheckLink } from '../../src/account/links/sagas';
import { ApiError } from '../../src/backends/errors';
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

const token = 'from-the-link';

test('doResetPassword goes on to the passkeys, if any outlived it', () => {
  const [payload, reply] = [
    { token, newPassword: 'new' },
    { passkeys: [{ id: '7' }], token: 'next' },
  ];
  stepThrough(doResetPassword({ payload }))
    .yields(call(sendAsGuest, '/reset-password', payload))
    .returns(reply)
    .yields(call(logOutAndSay, 'Your password is changed.', '/reset-password'))
    .yields(put(reviewOffered(reply)))
    .isDone();
});

test('doRemovePasskeys', () => {
  stepThrough(doRemovePasskeys({ payload: { token } }))
    .yields(call(sendAsGuest, '/reset-password/remove-passkeys', { token }))
    .yields(call(logOutAndSay, expect.stringContaining('removed'), '/login'))
    .isDone();
});

test('doUndoEmailChange leads to the page for a new password', () => {
  stepThrough(doUndoEmailChange({ payload: { token } }))
    .yields(call(sendAsGuest, '/undo-email-change', { token }))
    .returns({ token: 'next' })
    .yields(call(logOutAndSay, expect.stringContaining('restored'), '/reset-password#token=next'))
    .isDone();
});

test('doConfirmAddress renews the token, which carries the email', () => {
  stepThrough(doConfirmAddress({ payload: { token } }))
    .yields(call(sendAsGuest, '/verify-email', { token }))
    .returns({ result: 'changed' })
    .yields(call(renewToken))
    .yields(put(replace('/verify-email?result=changed')))
    .isDone();
});

describe('doCheckLink', () => {
  const ask = () =>
    stepThrough(doCheckLink({ payload: { token } })).yields(
      call(sendAsGuest, '/check-link', { token }),
    );

  test('learns what a link would do', () => {
    const link = { purpose: 'undo-email', email };
    ask()
      .returns(link)
      .yields(put(linkChecked(link)))
      .isDone();
  });

  test('calls a link dead only on the server’s word', () => {
    const dead = new ApiError('refused', 'Dead.', { body: { code: 'INVALID_TOKEN' } });
    ask()
      .throws(dead)
      .yields(put(linkChecked({ purpose: 'dead' })))
      .isDone();
    expect(() => ask().throws(new ApiError('unreachable', 'Offline.')).isDone()).toThrow(
      'Offline.',
    );
  });
});

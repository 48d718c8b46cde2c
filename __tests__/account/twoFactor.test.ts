import { call, put } from 'redux-saga/effects';
import { advanceDialog, finishChange } from '../../src/account/page/changes';
import { overviewRequested } from '../../src/account/page/overview';
import { openSession } from '../../src/account/api/guestApi';
import { sendAsUser, sendBetweenRenewals } from '../../src/account/api/userApi';
import { doCodeLogin } from '../../src/account/twoFactor/loginSagas';
import {
  doConfirmSetup,
  doReplaceBackupCodes,
  doStartSetup,
  doTurnOff,
} from '../../src/account/twoFactor/sagas';
import { acceptGrant } from '../../src/auth/sagas/login';
import { loginFailed } from '../../src/auth/slice';
import { toastShown } from '../../src/common/toasts';
import { makeToken } from '../support/makeToken';
import { refusal } from '../support/memoryBackend';
import { stepThrough } from '../support/stepThrough';

const payload = { password: 'a long walk by the canal' };
const code = '123456';
const totpURI = 'otpauth://totp/App?secret=ABCD';
const backupCodes = ['aaaaa-bbbbb'];

test('doStartSetup hands the secrets to the next dialog', () => {
  stepThrough(doStartSetup({ payload }))
    .yields(call(sendAsUser, '/two-factor/enable', payload))
    .returns({ totpURI, backupCodes })
    .yields(call(advanceDialog, { name: 'confirmTwoFactor', totpURI, backupCodes }))
    .isDone();
});

test('doConfirmSetup drops the key and shows the backup codes', () => {
  stepThrough(doConfirmSetup({ payload: { code, backupCodes } }))
    .yields(call(sendBetweenRenewals, '/two-factor/verify-totp', { code }))
    .yields(call(advanceDialog, { name: 'saveBackupCodes', backupCodes }))
    .yields(put(overviewRequested()))
    .isDone();
});

test('doReplaceBackupCodes', () => {
  stepThrough(doReplaceBackupCodes({ payload }))
    .yields(call(sendAsUser, '/two-factor/generate-backup-codes', payload))
    .returns({ backupCodes })
    .yields(call(advanceDialog, { name: 'saveBackupCodes', backupCodes }))
    .yields(put(toastShown({ kind: 'success', text: 'Your old backup codes no longer work.' })))
    .yields(put(overviewRequested()))
    .isDone();
});

test('doTurnOff', () => {
  stepThrough(doTurnOff({ payload }))
    .yields(call(sendBetweenRenewals, '/two-factor/disable', payload))
    .yields(call(finishChange, 'Two-factor is off.'))
    .isDone();
});

describe('doCodeLogin', () => {
  const sendCode = (isBackup = false, path = '/two-factor/verify-totp') =>
    stepThrough(doCodeLogin({ payload: { code, isBackup } })).yields(
      call(openSession, path, { code }),
    );

  test.each([
    [false, '/two-factor/verify-totp'],
    [true, '/two-factor/verify-backup-code'],
  ])('ends like any other login (backup code: %s)', (isBackup, path) => {
    const grant = { token: makeToken() };
    sendCode(isBackup, path).returns(grant).yields(call(acceptGrant, grant)).isDone();
  });

  test('leaves a wrong code to asRequest, so the step stays', () => {
    expect(() => sendCode().throws(refusal(400, 'Wrong.')).isDone()).toThrow(/^Wrong\.$/);
  });

  test('goes back to the password once the step has expired', () => {
    sendCode()
      .throws(refusal(401, 'Too late.'))
      .yields(put(loginFailed({ message: 'Too late.', status: 401 })))
      .isDone();
  });
});

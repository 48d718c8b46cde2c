import { call, spawn } from 'redux-saga/effects';
import { finishChange } from '../../src/account/page/changes';
import {
  doChangeEmail,
  doChangeName,
  doChangePassword,
  doDeleteAccount,
} from '../../src/account/profile/sagas';
import { logOutAndSay } from '../../src/account/api/logOutAndSay';
import { renewToken, sendAsUser, sendBetweenRenewals } from '../../src/account/api/userApi';
import { stepThrough } from '../support/stepThrough';

const password = 'a long walk by the canal';

test('doChangeName renews the token, which carries the name', () => {
  stepThrough(doChangeName({ payload: { name: 'Ada' } }))
    .yields(call(sendBetweenRenewals, '/update-user', { name: 'Ada' }))
    .yields(call(renewToken))
    .yields(call(finishChange, 'Your name is changed.'))
    .isDone();
});

test('doChangeEmail says where the link went', () => {
  stepThrough(doChangeEmail({ payload: { newEmail: ' new@example.test ', password } }))
    .yields(call(sendAsUser, '/change-email', { newEmail: 'new@example.test', password }))
    .yields(call(finishChange, expect.stringContaining('new@example.test')))
    .isDone();
});

test('doChangePassword keeps renewals away while the cookie is replaced', () => {
  const newPassword = 'one more cup of tea';
  stepThrough(doChangePassword({ payload: { password, newPassword } }))
    .yields(
      call(sendBetweenRenewals, '/change-password', { currentPassword: password, newPassword }),
    )
    .yields(call(finishChange, expect.stringContaining('password is changed')))
    .isDone();
});

test('doDeleteAccount logs out from a task that outlives the login', () => {
  stepThrough(doDeleteAccount({ payload: { password } }))
    .yields(call(sendBetweenRenewals, '/delete-user', { password }))
    .yields(spawn(logOutAndSay, 'Your account is deleted.', '/'))
    .isDone();
});

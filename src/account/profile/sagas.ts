import { createAction } from '@reduxjs/toolkit';
import { call, spawn, takeLeading } from 'typed-redux-saga';
import { asChange, finishChange } from '../page/changes';
import { logOutAndSay } from '../api/logOutAndSay';
import { renewToken, sendAsUser, sendBetweenRenewals } from '../api/userApi';

type NewName = { name: string };
type NewEmail = { newEmail: string; password: string };
type NewPassword = { password: string; newPassword: string };
type Confirmation = { password: string };

export const nameChangeRequested = createAction<NewName>('account/nameChangeRequested');
export const emailChangeRequested = createAction<NewEmail>('account/emailChangeRequested');
export const passwordChangeRequested = createAction<NewPassword>('account/passwordChangeRequested');
export const deletionRequested = createAction<Confirmation>('account/deletionRequested');

export function* watchProfile() {
  yield* takeLeading(nameChangeRequested.match, asChange(doChangeName));
  yield* takeLeading(emailChangeRequested.match, asChange(doChangeEmail));
  yield* takeLeading(passwordChangeRequested.match, asChange(doChangePassword));
  yield* takeLeading(deletionRequested.match, asChange(doDeleteAccount));
}

export function* doChangeName({ payload }: { payload: NewName }) {
  yield* call(sendBetweenRenewals, '/update-user', payload);
  yield* call(renewToken);
  yield* call(finishChange, 'Your name is changed.');
}

export function* doChangeEmail({ payload }: { payload: NewEmail }) {
  const newEmail = payload.newEmail.trim();
  yield* call(sendAsUser, '/change-email', { ...payload, newEmail });
  yield* call(finishChange, `To finish, open the link that we sent to ${newEmail}.`);
}

export function* doChangePassword({ payload }: { payload: NewPassword }) {
  const { password: currentPassword, newPassword } = payload;
  yield* call(sendBetweenRenewals, '/change-password', { currentPassword, newPassword });
  yield* call(finishChange, 'Your password is changed, and your other devices are logged out.');
}

export function* doDeleteAccount({ payload }: { payload: Confirmation }) {
  yield* call(sendBetweenRenewals, '/delete-user', payload);
  // Spawned, because the logout cancels this saga.
  yield* spawn(logOutAndSay, 'Your account is deleted.', '/');
}

import { createAction } from '@reduxjs/toolkit';
import { LOCATION_CHANGE } from 'connected-react-router';
import { call, take, takeLeading } from 'typed-redux-saga';
import { race } from '../../session';
import { sendAsUser } from '../api/userApi';
import { asChange, finishChange } from '../page/changes';
import { dialogClosed } from '../slice';
import { createPasskey } from './prompts';

type Addition = { name: string; password: string };
type Renaming = { id: string; name: string };
type Removal = { id: string; password: string };

export const additionRequested = createAction<Addition>('account/passkeyAdditionRequested');
export const renamingRequested = createAction<Renaming>('account/passkeyRenamingRequested');
export const removalRequested = createAction<Removal>('account/passkeyRemovalRequested');

export function* watchPasskeys() {
  yield* takeLeading(additionRequested.match, asChange(doAddPasskey));
  yield* takeLeading(renamingRequested.match, asChange(doRenamePasskey));
  yield* takeLeading(removalRequested.match, asChange(doRemovePasskey));
}

export function* doAddPasskey({ payload: { name, password } }: { payload: Addition }) {
  const options = yield* call(sendAsUser, '/passkey/generate-register-options', { password });
  const response = yield* call(promptUntilUserLeaves, options);
  if (!response) return;
  yield* call(sendAsUser, '/passkey/verify-registration', { response, name });
  yield* call(finishChange, 'Your passkey is ready to use.');
}

export function* promptUntilUserLeaves(options: unknown) {
  const [response] = yield* race([
    call(createPasskey, options),
    take([dialogClosed.type, LOCATION_CHANGE]),
  ]);
  return response;
}

export function* doRenamePasskey({ payload }: { payload: Renaming }) {
  yield* call(sendAsUser, '/passkey/update-passkey', payload);
  yield* call(finishChange, 'The passkey is renamed.');
}

export function* doRemovePasskey({ payload }: { payload: Removal }) {
  yield* call(sendAsUser, '/passkey/delete-passkey', payload);
  yield* call(finishChange, 'The passkey is removed.');
}

import { checkPassword, required } from '../../auth/validation';
import { Field } from '../../ui/Field';
import { describeDevice } from '../devices/describeDevice';
import { FormDialog } from '../page/AccountDialog';
import { ConfirmDialog } from '../page/ConfirmDialog';
import { CurrentPassword } from '../page/CurrentPassword';
import type { Passkey } from '../types';
import { additionRequested, removalRequested, renamingRequested } from './sagas';

export const nameOf = (passkey: Passkey) => passkey.name ?? 'Passkey';

const checkName = required('Enter a name for the passkey.');

const NameField = ({ name }: { name: string }) => (
  <Field label="Passkey name" name="name" autoComplete="off" dir="auto" defaultValue={name} />
);

export function AddDialog() {
  return (
    <FormDialog
      title="Add a passkey"
      description="Your browser will then ask where to keep it."
      checks={{ name: checkName, password: checkPassword }}
      action={additionRequested}
      submitLabel="Continue"
    >
      <NameField name={describeDevice(navigator.userAgent)} />
      <CurrentPassword />
    </FormDialog>
  );
}

export function RenameDialog({ passkey }: { passkey: Passkey }) {
  return (
    <FormDialog
      title="Rename this passkey"
      checks={{ name: checkName }}
      action={({ name }) => renamingRequested({ id: passkey.id, name })}
      submitLabel="Save name"
    >
      <NameField name={nameOf(passkey)} />
    </FormDialog>
  );
}

export function RemoveDialog({ passkey }: { passkey: Passkey }) {
  return (
    <ConfirmDialog
      danger
      title="Remove this passkey?"
      description={
        <>
          “<bdi>{nameOf(passkey)}</bdi>” will no longer log you in.
        </>
      }
      action={({ password }) => removalRequested({ id: passkey.id, password })}
      submitLabel="Remove passkey"
    />
  );
}

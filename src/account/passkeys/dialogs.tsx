import { required } from '../../auth/validation';
import { Field } from '../../ui/Field';
import { describeDevice } from '../devices/describeDevice';
import { FormDialog } from '../page/AccountDialog';
import { ConfirmDialog } from '../confirm/ConfirmDialog';
import type { Passkey } from '../types';
import { nameOf } from './describePasskey';
import { additionRequested, removalRequested, renamingRequested } from './sagas';

const checkName = required('Enter a name for the passkey.');

const NameField = ({ name }: { name: string }) => (
  <Field label="Passkey name" name="name" autoComplete="off" dir="auto" defaultValue={name} />
);

export function AddDialog() {
  return (
    <ConfirmDialog
      title="Add a passkey"
      description="Your browser will then ask where to keep it."
      checks={{ name: checkName }}
      action={additionRequested}
      submitLabel="Continue"
    >
      <NameField name={describeDevice(navigator.userAgent)} />
    </ConfirmDialog>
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
      action={(proof) => removalRequested({ id: passkey.id, ...proof })}
      submitLabel="Remove passkey"
    />
  );
}

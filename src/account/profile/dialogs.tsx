import { checkEmail, checkNewPassword, NEW_PASSWORD_HINT, required } from '../../auth/validation';
import { EmailField, Field } from '../../ui/Field';
import { PasswordField } from '../../ui/PasswordField';
import { ConfirmDialog } from '../confirm/ConfirmDialog';
import { FormDialog } from '../page/AccountDialog';
import { emailChangeRequested, nameChangeRequested, passwordChangeRequested } from './sagas';

export function NameDialog({ name }: { name: string }) {
  return (
    <FormDialog
      title="Change your name"
      checks={{ name: required('Enter your name.') }}
      action={nameChangeRequested}
      submitLabel="Save name"
    >
      <Field label="Name" name="name" autoComplete="name" dir="auto" defaultValue={name} />
    </FormDialog>
  );
}

export function EmailDialog() {
  return (
    <ConfirmDialog
      title="Change your email"
      description="We will send a link to the new address. Nothing changes until you confirm there."
      checks={{ newEmail: checkEmail }}
      action={emailChangeRequested}
      submitLabel="Send link"
    >
      {/* As a `username`, it would be overwritten by a password manager, or saved before it is true. */}
      <EmailField label="New email" name="newEmail" autoComplete="off" />
    </ConfirmDialog>
  );
}

export function PasswordDialog({ isFirst }: { isFirst?: boolean }) {
  return (
    <ConfirmDialog
      proofFirst
      title={isFirst ? 'Set a password' : 'Change your password'}
      description="This logs you out on your other devices."
      checks={{ newPassword: checkNewPassword }}
      action={passwordChangeRequested}
      submitLabel="Save password"
    >
      <PasswordField
        label="New password"
        name="newPassword"
        autoComplete="new-password"
        hint={NEW_PASSWORD_HINT}
      />
    </ConfirmDialog>
  );
}

import {
  checkEmail,
  checkNewPassword,
  checkPassword,
  NEW_PASSWORD_HINT,
  required,
} from '../../auth/validation';
import { EmailField, Field } from '../../ui/Field';
import { PasswordField } from '../../ui/PasswordField';
import { FormDialog } from '../page/AccountDialog';
import { CurrentPassword } from '../page/CurrentPassword';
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
    <FormDialog
      title="Change your email"
      description="We will send a link to the new address. Nothing changes until you open it."
      checks={{ newEmail: checkEmail, password: checkPassword }}
      action={emailChangeRequested}
      submitLabel="Send link"
    >
      <EmailField label="New email" name="newEmail" />
      <CurrentPassword />
    </FormDialog>
  );
}

export function PasswordDialog() {
  return (
    <FormDialog
      title="Change your password"
      description="This logs you out on your other devices."
      checks={{ password: checkPassword, newPassword: checkNewPassword }}
      action={passwordChangeRequested}
      submitLabel="Save password"
    >
      <CurrentPassword />
      <PasswordField
        label="New password"
        name="newPassword"
        autoComplete="new-password"
        hint={NEW_PASSWORD_HINT}
      />
    </FormDialog>
  );
}

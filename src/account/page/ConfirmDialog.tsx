import type { ReactNode } from 'react';
import type { Action } from 'redux';
import { checkPassword } from '../../auth/validation';
import { FormDialog } from './AccountDialog';
import { CurrentPassword } from './CurrentPassword';

interface Props {
  title: string;
  description: ReactNode;
  submitLabel: string;
  danger?: boolean;
  action: (values: { password: string }) => Action;
}

/** For a sensitive change that needs nothing but the password. */
export function ConfirmDialog(props: Props) {
  return (
    <FormDialog checks={{ password: checkPassword }} {...props}>
      <CurrentPassword />
    </FormDialog>
  );
}

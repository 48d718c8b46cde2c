import { ConfirmDialog } from '../account/confirm/ConfirmDialog';
import { DialogButton, Section } from '../account/page/Section';
import { selectDialog } from '../account/slice';
import { checkEmail } from '../auth/validation';
import { useAppSelector } from '../common/state';
import { EmailField } from '../ui/Field';
import { changeRequested } from './sagas';

export function Invite() {
  const dialog = useAppSelector(selectDialog);
  return (
    <Section title="Invitations" description="They get a link by email, and choose a password.">
      <DialogButton opens={{ name: 'other', id: 'invite' }}>Invite someone</DialogButton>
      {dialog?.name === 'other' && (
        <ConfirmDialog
          title="Invite someone"
          description="The link works once, for 7 days."
          checks={{ email: checkEmail }}
          action={(body) =>
            changeRequested({ ...body, path: '/invite', done: `${body.email} is invited.` })
          }
          submitLabel="Send invitation"
        >
          <EmailField name="email" autoComplete="off" />
        </ConfirmDialog>
      )}
    </Section>
  );
}

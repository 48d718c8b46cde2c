import { useAppSelector } from '../../common/state';
import { ConfirmDialog } from '../confirm/ConfirmDialog';
import { DialogButton, Section } from '../page/Section';
import { selectDialog } from '../slice';
import { deletionRequested } from './sagas';

export function DeleteSection() {
  const dialog = useAppSelector(selectDialog);
  return (
    <Section title="Delete your account" description="Everything you have saved goes with it.">
      <DialogButton opens={{ name: 'deleteAccount' }}>Delete account</DialogButton>
      {dialog?.name === 'deleteAccount' && (
        <ConfirmDialog
          danger
          title="Delete your account?"
          description="Your account and everything in it will be deleted. This cannot be undone."
          action={deletionRequested}
          submitLabel="Delete for good"
        />
      )}
    </Section>
  );
}

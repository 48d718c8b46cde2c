import { useAppSelector } from '../../common/state';
import { DialogButton, Row, Section } from '../page/Section';
import { selectDialog } from '../slice';
import type { Passkey } from '../types';
import { canUsePasskeys } from './canUsePasskeys';
import { addedOn, nameOf } from './describePasskey';
import { AddDialog, RemoveDialog, RenameDialog } from './dialogs';

export function PasskeysSection({ passkeys }: { passkeys: Passkey[] }) {
  const dialog = useAppSelector(selectDialog);
  // A browser that cannot use passkeys can still remove one from a lost phone.
  if (!canUsePasskeys() && passkeys.length === 0) return null;

  return (
    <Section title="Passkeys" description="Log in with your fingerprint, face or screen lock.">
      {passkeys.length > 0 && (
        <ul>
          {passkeys.map((passkey) => (
            <PasskeyRow key={passkey.id} passkey={passkey} />
          ))}
        </ul>
      )}
      {canUsePasskeys() && (
        <DialogButton opens={{ name: 'addPasskey' }}>Add a passkey</DialogButton>
      )}
      {dialog?.name === 'addPasskey' && <AddDialog />}
      {dialog?.name === 'renamePasskey' && <RenameDialog passkey={dialog.passkey} />}
      {dialog?.name === 'removePasskey' && <RemoveDialog passkey={dialog.passkey} />}
    </Section>
  );
}

function PasskeyRow({ passkey }: { passkey: Passkey }) {
  const name = nameOf(passkey);
  return (
    <Row title={<bdi>{name}</bdi>} detail={addedOn(passkey)}>
      <DialogButton opens={{ name: 'renamePasskey', passkey }} about={name}>
        Rename
      </DialogButton>
      <DialogButton opens={{ name: 'removePasskey', passkey }} about={name}>
        Remove
      </DialogButton>
    </Row>
  );
}

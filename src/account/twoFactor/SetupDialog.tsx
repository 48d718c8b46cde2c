import { FormDialog } from '../page/AccountDialog';
import { checkCode, CodeField } from './CodeField';
import { QrCode } from './QrCode';
import { firstCodeEntered } from './sagas';

export function SetupDialog({ totpURI, backupCodes }: { totpURI: string; backupCodes: string[] }) {
  const key = new URL(totpURI).searchParams.get('secret') ?? '';
  return (
    <FormDialog
      title="Connect your app"
      description="Scan this with your authenticator app, or type the key below into it."
      checks={{ code: checkCode }}
      action={({ code }) => firstCodeEntered({ code, backupCodes })}
      submitLabel="Turn on"
    >
      <QrCode text={totpURI} label="QR code for your authenticator app" />
      <code className="secret" translate="no">
        {key.match(/.{1,4}/g)?.join(' ')}
      </code>
      <CodeField hint="The 6 digits that the app then shows." />
    </FormDialog>
  );
}

import { APP_NAME } from '../../ui/appName';
import { AccountDialog } from '../page/AccountDialog';

export function BackupCodesDialog({ backupCodes }: { backupCodes: string[] }) {
  return (
    <AccountDialog
      title="Save your backup codes"
      description="If you lose your phone, each of these logs you in once. You will not see them again."
      closeLabel="Done"
    >
      <CodeList codes={backupCodes} />
      <button className="primary" onClick={() => download(backupCodes)}>
        Download
      </button>
    </AccountDialog>
  );
}

export function CodeList({ codes }: { codes: string[] }) {
  return (
    <ul className="secret" translate="no">
      {codes.map((code) => (
        <li key={code}>{code}</li>
      ))}
    </ul>
  );
}

/** A blob, because a data: address would leave the codes in the browser's download history. */
function download(codes: string[]) {
  const text = `Backup codes for ${APP_NAME}. Each works once.\n\n${codes.join('\n')}\n`;
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type: 'text/plain' }));
  link.download = 'backup-codes.txt';
  link.click();
  // Some browsers read the blob only after the click has returned.
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

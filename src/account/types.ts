export interface Device {
  id: string;
  current: boolean;
  userAgent: string | null;
  ipAddress: string | null;
  updatedAt: string;
}

export interface Passkey {
  id: string;
  name: string | null;
  createdAt: string;
}

/** What /account shows besides the name and email, which come with the token. */
export interface Overview {
  emailVerified: boolean;
  twoFactorEnabled: boolean;
  devices: Device[];
  passkeys: Passkey[];
}

/** A secret is held by the dialog that shows it, so it leaves the store when that closes. */
export type OpenDialog =
  | { name: 'changeName' | 'changeEmail' | 'changePassword' | 'deleteAccount' | 'addPasskey' }
  | { name: 'enableTwoFactor' | 'disableTwoFactor' | 'replaceBackupCodes' }
  | { name: 'confirmTwoFactor'; totpURI: string; backupCodes: string[] }
  | { name: 'saveBackupCodes'; backupCodes: string[] }
  | { name: 'renamePasskey' | 'removePasskey'; passkey: Passkey };

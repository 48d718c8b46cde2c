import { APP_NAME } from '../appName';
import { mail } from './mails';

/** The events in an account's history. src/account/history has the page's words for them. */
const HEADLINES = {
  newDevice: 'A new device logged in to',
  passwordChanged: 'The password was changed for',
  passwordReset: 'A new password was chosen by mail for',
  emailChangeRequested: 'A new email was asked for on',
  emailChanged: 'The email was changed for',
  emailRestored: 'A change of email was undone for',
  twoFactorOn: 'Two-factor was turned on for',
  twoFactorOff: 'Two-factor was turned off for',
  backupCodesReplaced: 'New backup codes were made for',
  backupCodeUsed: 'A backup code was used for',
  passkeyAdded: 'A passkey was added to',
  passkeyRemoved: 'A passkey was removed from',
};

export type EventKind = keyof typeof HEADLINES;

export function notice(site: string, kind: EventKind, address: string, ...more: string[]) {
  const headline = `${HEADLINES[kind]} your ${APP_NAME} account`;
  return mail(
    headline,
    `${headline} on ${new Date().toUTCString()}, from the network address ${address}.`,
    ...more,
    'If that was not you, reset your password now, and then check your account page:',
    `${site}/forgot-password`,
  );
}

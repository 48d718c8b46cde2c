import { APP_NAME } from '../appName';

/** Plain text. No mail quotes the user's name, with which a stranger could write to any address. */
export interface Mail {
  subject: string;
  text: string;
}

const mail = (subject: string, ...paragraphs: string[]): Mail => ({
  subject,
  text: `${paragraphs.join('\n\n')}\n`,
});

export const resetPassword = (site: string, token: string) =>
  mail(
    `Reset your ${APP_NAME} password`,
    'Open this link to choose a new password. It works once, within an hour.',
    // Browsers never send a fragment, so the token stays out of proxies' logs.
    `${site}/reset-password#token=${token}`,
    'If you did not ask for this, ignore this mail. Your password stays as it is.',
  );

export const confirmEmail = (site: string, token: string) =>
  mail(
    `Confirm your email for ${APP_NAME}`,
    'Open this link within an hour to confirm that this address is yours.',
    `${site}/api/auth/verify-email?token=${token}`,
    'If you did not ask for this, do not open the link.',
  );

export const alreadyRegistered = (site: string) =>
  mail(
    `You already have an account at ${APP_NAME}`,
    'Someone tried to register with this address, which has an account already.',
    'If that was you, log in with your existing password, or choose a new one here:',
    `${site}/forgot-password`,
  );

export const emailChangeRequested = (site: string, newEmail: string) =>
  mail(
    `Your ${APP_NAME} email is about to change`,
    `Someone who knows your password asked to move your account to ${newEmail}.`,
    'If that was not you, reset your password now. That cancels the change.',
    `${site}/forgot-password`,
  );

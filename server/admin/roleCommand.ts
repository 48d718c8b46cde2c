import { openServices } from '../api';
import { ROLES } from '../auth/accounts';
import { email as emailField } from '../auth/fields';
import { invite } from '../auth/invitations';
import { createApp } from '../http/app';
import { HttpError } from '../http/errors';
import type { Settings } from '../settings/read';
import { SetupError } from '../setupError';
import { setRole } from './changes';
import { keepingAnAdmin } from './lastAdmin';

/** `saga-auth role EMAIL ROLE`. It works on the database, so the server may be running or not. */
export async function runRoleCommand(settings: Settings, typedEmail: string, typedRole: string) {
  const email = emailField.safeParse(typedEmail).data;
  const role = ROLES.find((role) => role === typedRole.toLowerCase());
  if (!email) throw new SetupError('EMAIL must be an address, such as name@example.com.');
  if (!role) throw new SetupError(`ROLE must be one of: ${ROLES.join(', ')}.`);
  if (settings.browser.backend !== 'bundled') {
    throw new SetupError(
      'Roles are set here only for AUTH_BACKEND=bundled. Set them at your back end.',
    );
  }

  const { log } = createApp(settings);
  const services = await openServices(settings, log);
  const { accounts, db, mailer } = services;
  try {
    const userId = (await accounts.byEmail(email))?.id ?? '';
    const outcome = await keepingAnAdmin(db, () =>
      accounts.locked(userId, async (account) => {
        if (account) {
          await setRole(services, undefined, account, role);
          return `${email} now has the role ${role}.`;
        }
        if (!settings.isRegistrationClosed) throw new SetupError(noAccount(email, settings));
        await invite(services, email, { role });
        return `${email} has no account, so it is being mailed an invitation with the role ${role}.`;
      }),
    );
    log.info({ event: 'role-command', outcome: 'ok', targetId: userId || undefined, role });
    console.log(outcome);
  } catch (error) {
    throw error instanceof HttpError ? new SetupError(error.message) : error;
  } finally {
    await mailer.finish();
    await db.destroy();
  }
}

const noAccount = (email: string, { databaseUrl, dataDir }: Settings) =>
  `${email} has no account in ${databaseUrl ? 'this database' : dataDir}. Register it first, ` +
  'or set REGISTRATION=closed to have it invited.';

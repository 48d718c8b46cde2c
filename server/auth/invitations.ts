import { invitation } from '../mail/mails';
import type { Role } from './accounts';
import type { Services } from './services';

/** A newer invitation cancels the older. `by` is the admin, whose invitations end with their role. */
export async function invite(
  { mailer, settings, tickets }: Services,
  email: string,
  { role, by }: { role: Role; by?: string },
) {
  await tickets.cancel(['invitation'], { email });
  const token = await tickets.issue('invitation', { email, role, userId: by });
  mailer.send(email, invitation(settings.publicUrl, token), by);
}

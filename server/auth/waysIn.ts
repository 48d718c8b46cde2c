import { refusal } from './messages';
import { listPasskeys } from './passkeys';
import { listProviderLinks } from './providers/links';
import type { Services } from './services';

/** Needs the account's lock. Call it after a removal, which it then takes back. */
export async function requireWayIn({ accounts, db, settings }: Services, userId: string) {
  if (settings.emailCodeLogin || (await accounts.byId(userId))?.passwordHash) return;
  if ((await listPasskeys(db, userId)).length > 0) return;
  const linked = (await listProviderLinks(db, userId)).map(({ provider }) => provider);
  if (!settings.providers.some(({ id }) => linked.includes(id))) throw refusal('LAST_WAY_IN');
}

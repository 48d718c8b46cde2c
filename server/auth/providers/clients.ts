import { genericOAuth } from 'better-auth/plugins/generic-oauth';
import { github, google, microsoft } from 'better-auth/social-providers';
import type { ProviderSettings } from '../../settings/waysIn';
import type { Auth } from '../betterAuth';

type Context = Awaited<Auth['$context']>;
export type Client = Context['socialProviders'][number];

/**
 * Better Auth's client for a provider. Each asks who is there, since the provider may still know the
 * last person at a shared computer.
 */
export async function clientFor(context: Context, settings: ProviderSettings): Promise<Client> {
  const { id, clientId, clientSecret, issuer } = settings;
  const options = { clientId, clientSecret, prompt: 'select_account' as const };
  if (id === 'google') return google(options);
  if (id === 'github') return github(options);
  if (id === 'microsoft') {
    const scopes = { disableDefaultScope: true, scope: ['openid', 'profile', 'email'] };
    // `xms_edov` is how Entra vouches for an address. Without it, a tenant's admin may type any.
    const mapProfileToUser = (profile: object) =>
      'xms_edov' in profile && profile.xms_edov === true ? { emailVerified: true } : {};
    return microsoft({
      ...options,
      ...scopes,
      mapProfileToUser,
      disableProfilePhoto: true,
    });
  }

  // Set up for each use: listed as a plugin, a provider that is down would hold up the start.
  const plugin = genericOAuth({
    config: [
      {
        ...{ providerId: id, clientId, clientSecret, authentication: 'basic', prompt: 'login' },
        discoveryUrl: `${issuer}/.well-known/openid-configuration`,
        scopes: ['openid', 'profile', 'email'],
        requireIdTokenVerification: true,
      },
    ],
  });
  const { socialProviders } = (await plugin.init({ ...context, socialProviders: [] } as never))
    .context;
  const [client] = socialProviders;
  if (!client || client.issuer?.replace(/\/+$/, '') !== issuer) {
    throw new Error('SSO_ISSUER gave no discovery document that names it as the issuer.');
  }
  return client;
}

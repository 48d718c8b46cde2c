import * as oauth from 'oauth4webapi';
import { BASE_PATH } from '../../platform/basePath';
import type { Saved } from '../credential';
import type { LogoutReply } from '../types';
import { pageUrl, type Provider } from './discovery';
import { oauthCode } from './errors';
import { transport } from './transport';

/** Revokes the token (RFC 7009), then names the page that ends the provider's own session. */
export async function logout(
  { server, client }: Provider,
  { refreshToken, accessToken, idToken }: Saved,
  signal: AbortSignal,
): Promise<LogoutReply | undefined> {
  const token = refreshToken ?? accessToken;
  if (token && server.revocation_endpoint) {
    await oauth
      .revocationRequest(server, client, oauth.None(), token, transport(server.issuer, signal))
      .catch((error: unknown) => {
        // A provider that will not revoke this token can still end its session.
        if (!oauthCode(error)) throw error;
      });
  }
  if (!server.end_session_endpoint) return undefined;

  // OpenID Connect RP-Initiated Logout §2.
  const redirectTo = pageUrl(server.issuer, server.end_session_endpoint, {
    client_id: client.client_id,
    id_token_hint: idToken,
    post_logout_redirect_uri: `${location.origin}${BASE_PATH}/`,
  });
  return { redirectTo };
}

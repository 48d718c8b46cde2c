import * as oauth from 'oauth4webapi';
import { loginEnded, type Saved } from '../credential';
import { hasCode } from '../errors';
import { readSiteClock } from '../siteClock';
import type { BackendSettings, Grant } from '../types';
import type { Provider } from './discovery';
import { oauthCode } from './errors';
import { onProviderClock, toGrant } from './tokens';
import { transport } from './transport';

export async function refresh(
  provider: Provider,
  settings: BackendSettings,
  saved: Saved,
  signal: AbortSignal,
): Promise<Grant> {
  const { server, client } = provider;
  const { refreshToken } = saved;
  if (!refreshToken) return keepToken(provider, settings, saved, signal);

  const options = transport(server.issuer, signal);
  const response = await oauth
    .refreshTokenGrantRequest(server, client, oauth.None(), refreshToken, options)
    .catch((error: unknown) => {
      // RFC 6749 §5.2. The status varies: Keycloak sends 400, Auth0 403.
      throw oauthCode(error) === 'invalid_grant' ? loginEnded() : error;
    });
  const timed = onProviderClock(client, response);
  const tokens = await oauth.processRefreshTokenResponse(server, timed, response);
  return toGrant(tokens, saved);
}

/** Without a refresh token, the login lasts as long as its access token. */
async function keepToken(
  { server, client }: Provider,
  { oidc }: BackendSettings,
  { accessToken: token, exp, userId, profile }: Saved,
  signal: AbortSignal,
): Promise<Grant> {
  if (!token) throw loginEnded();
  // UserInfo may refuse a good token that is meant for another audience.
  const canAsk = server.userinfo_endpoint && !oidc?.audience;
  if (canAsk) {
    await oauth
      .userInfoRequest(server, client, token, transport(server.issuer, signal))
      .catch((error: unknown) => {
        throw hasCode(error, 'refused') && error.status === 401 ? loginEnded(error) : error;
      });
  }
  const serverTime = await readSiteClock(signal);
  const left = exp && serverTime ? exp - serverTime / 1000 : undefined;
  if (!canAsk && left !== undefined && left <= 0) throw loginEnded();
  return { token, expiresIn: left && Math.max(left, 1), userId, profile };
}

import * as oauth from 'oauth4webapi';
import { explain } from '../setupHints';
import type { BackendSettings, RedirectChecks, RedirectOptions, RedirectStart } from '../types';
import { pageUrl, type Provider } from './discovery';
import { onProviderClock, readNames, toGrant } from './tokens';
import { transport } from './transport';

/** The authorization request, with PKCE: OpenID Connect Core §3.1.2.1 and RFC 7636 §4. */
export async function begin(
  { server, client }: Provider,
  { oidc }: BackendSettings,
  { redirectUri, askAgain }: RedirectOptions,
): Promise<RedirectStart> {
  const state = oauth.generateRandomState();
  const nonce = oauth.generateRandomNonce();
  const verifier = oauth.generateRandomCodeVerifier();
  const offline = server.scopes_supported?.includes('offline_access') ? ' offline_access' : '';
  const scopes = new Set(`openid ${oidc?.scope ?? `profile email${offline}`}`.split(/\s+/));
  // Core §11: a provider may ignore offline_access unless it is told to ask for consent.
  const prompts = [askAgain && 'login', scopes.has('offline_access') && 'consent'];

  const url = pageUrl(server.issuer, server.authorization_endpoint, {
    response_type: 'code',
    client_id: client.client_id,
    redirect_uri: redirectUri,
    scope: [...scopes].join(' '),
    audience: oidc?.audience,
    prompt: prompts.filter(Boolean).join(' '),
    state,
    nonce,
    code_challenge: await oauth.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
  });
  return { url, checks: { redirectUri, state, nonce, verifier } };
}

/** Checks the provider's answer (state, issuer), then trades its code: Core §3.1.2.7 to §3.1.3.7. */
export async function complete(
  { server, client }: Provider,
  query: string,
  { redirectUri = '', state = '', nonce = '', verifier = '' }: RedirectChecks,
  signal: AbortSignal,
) {
  const answer = oauth.validateAuthResponse(server, client, new URLSearchParams(query), state);
  const options = transport(server.issuer, signal);
  const response = await oauth
    .authorizationCodeGrantRequest(
      server,
      client,
      oauth.None(),
      answer,
      redirectUri,
      verifier,
      options,
    )
    .catch(async (error: unknown) => {
      throw await explain(error, server.token_endpoint ?? server.issuer, 'OIDC_CLIENT_ID', signal);
    });
  const tokens = await oauth.processAuthorizationCodeResponse(
    server,
    onProviderClock(client, response),
    response,
    { expectedNonce: nonce },
  );
  return toGrant(tokens, {
    profile: await lookUpNames({ server, client }, tokens, signal),
  });
}

/** Some providers give names only at the UserInfo endpoint. A name is not worth a failed login. */
async function lookUpNames(
  { server, client }: Provider,
  tokens: oauth.TokenEndpointResponse,
  signal: AbortSignal,
) {
  const claims = oauth.getValidatedIdTokenClaims(tokens);
  if (!claims || claims.name || !server.userinfo_endpoint) return undefined;
  try {
    const options = transport(server.issuer, signal);
    const response = await oauth.userInfoRequest(server, client, tokens.access_token, options);
    return readNames(await oauth.processUserInfoResponse(server, client, claims.sub, response));
  } catch (error) {
    if (signal.aborted) throw error;
  }
}

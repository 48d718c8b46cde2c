// oidc-provider, with the server at the given address as its confidential client. Jest cannot load it.
import { generateKeyPairSync, randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

const [port, site] = process.argv.slice(2);
const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
const provider = new Provider(`http://127.0.0.1:${port}`, {
  clients: [
    { client_id: 'app', client_secret: 'shh', redirect_uris: [`${site}/api/auth/callback/sso`] },
  ],
  jwks: { keys: [privateKey.export({ format: 'jwk' })] },
  cookies: { keys: [randomUUID()] },
  claims: { profile: ['name'], email: ['email', 'email_verified'] },
  findAccount: (_context, sub) => ({
    accountId: sub,
    claims: () => ({ sub, name: 'Grace Hopper', email: sub, email_verified: true }),
  }),
  // The stock pages load fonts from another site.
  features: { devInteractions: { enabled: false } },
  renderError: (context, out) => (context.body = out.error),
});

async function interact(request, response) {
  const { prompt, params, session } = await provider.interactionDetails(request, response);
  const finish = (result) => provider.interactionFinished(request, response, result);
  if (prompt.name === 'consent') {
    const grant = new provider.Grant({ accountId: session.accountId, clientId: 'app' });
    grant.addOIDCScope(params.scope);
    return finish({ consent: { grantId: await grant.save() } });
  }
  if (request.method === 'POST') {
    const accountId = new URLSearchParams(await text(request)).get('user');
    return finish(accountId ? { login: { accountId } } : { error: 'access_denied' });
  }
  response.setHeader('content-type', 'text/html');
  response.end('<form method="post"><label>User <input name="user"></label></form>');
}

const handle = provider.callback();
createServer((request, response) =>
  (request.url.startsWith('/interaction/') ? interact : handle)(request, response),
).listen(Number(port), '127.0.0.1', () => process.send('ready'));
process.on('disconnect', () => process.exit());

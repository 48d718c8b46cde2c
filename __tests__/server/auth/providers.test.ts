import { codeIn, CONFIRM, tokenIn, UNDO } from '../../support/mail';
import {
  confirmedUser,
  elsewhere,
  NEW_PASSWORD,
  newEmail,
  nextCode,
} from '../../support/serverClient';
import { PASSWORD, resetByMail, tally, turnOnTwoFactor } from '../../support/serverClient';
import { mailingServerForAll, query } from '../../support/serverDatabase';
import { continueWith, linkProvider, NAMED_PROVIDERS } from '../../support/serverProviders';
import { newIdentity, visit } from '../../support/serverProviders';

const { smtp, server } = mailingServerForAll(NAMED_PROVIDERS);
const proof = { password: PASSWORD };
const logIn = (identity, provider) => continueWith(elsewhere(server), identity, provider);

async function linkedUser() {
  const [user, identity] = [await confirmedUser(server, smtp), newIdentity()];
  expect((await linkProvider(user, identity, proof)).status).toBe(200);
  return { user, identity };
}

describe.each([
  ['google', 'https://accounts.google.com/o/oauth2/v2/auth'],
  ['github', 'https://github.com/login/oauth/authorize'],
  ['microsoft', 'https://login.microsoftonline.com/common/oauth2/v2.0/authorize'],
])('%s', (provider, page) => {
  test('is visited with PKCE, asked who is there, and given no secret', async () => {
    const { url, state, secret } = await visit(elsewhere(server), {}, { provider });
    expect(url.split('?')[0]).toBe(page);
    expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
      ...{ client_id: 'app', state, code_challenge_method: 'S256', prompt: 'select_account' },
      redirect_uri: `${server.url}/api/auth/callback/${provider}`,
    });
    expect(url).not.toMatch(new RegExp(`shh|${secret}`));
  });

  test('makes an account, and knows it again by its id, whatever its email has become', async () => {
    const identity = newIdentity();
    const { user } = (await logIn(identity, provider)).body;
    expect(user).toMatchObject({ name: 'Grace', email: identity.email, emailVerified: true });
    expect((await logIn({ ...identity, email: newEmail() }, provider)).body.user.id).toBe(user.id);
    const rows = await query(
      server,
      `select "accessToken", "idToken" from account where "userId" = '${user.id}'`,
    );
    expect(rows).toEqual([{ accessToken: null, idToken: null }]);
  });

  test('gets no account for an address that it has not confirmed, taken or not', async () => {
    for (const email of [newEmail(), (await confirmedUser(server, smtp)).email]) {
      const reply = await logIn(newIdentity({ email, isVerified: false }), provider);
      expect(reply.code).toBe('PROVIDER_EMAIL_UNCONFIRMED');
    }
  });

  test.each([{}, { isDown: true }])(
    'that refuses the code or is down (%j) is named',
    async (answer) => {
      const { status, body } = await logIn(answer, provider);
      expect([status, body.message.toLowerCase()]).toEqual([
        424,
        expect.stringContaining(provider),
      ]);
    },
  );
});

test('the redirect URI only hands the answer to the page', async () => {
  const reply = await elsewhere(server).get('callback/github?code=a&state=b');
  expect(reply.headers.get('location')).toBe(`${server.url}/auth/callback#code=a&state=b`);
  expect(reply.setCookies).toEqual([]);
});

test('an answer works once, and only with the secret of the tab that asked', async () => {
  const answer = await visit(elsewhere(server), newIdentity());
  const finish = (body) => elsewhere(server).post('sign-in/social/finish', body);
  const { secret } = await visit(elsewhere(server), {});
  expect((await finish({ ...answer, secret })).code).toBe('VISIT_OVER');
  expect(await tally(3, () => finish(answer))).toEqual({ 200: 1, 400: 2 });
});

test('the same email joins nothing: it takes a login, a proof and the provider', async () => {
  const user = await confirmedUser(server, smtp);
  const identity = newIdentity({ email: user.email });
  expect((await logIn(identity)).code).toBe('PROVIDER_NOT_LINKED');
  expect((await user.post('link-social', { provider: 'github' })).code).toBe('INVALID_PASSWORD');

  const answer = await visit(user, identity, { proof });
  const other = await confirmedUser(server, smtp);
  expect((await other.post('link-social/finish', answer)).code).toBe('VISIT_OVER');
  expect((await other.post('sign-in/social/finish', answer)).code).toBe('VISIT_OVER');
  expect((await user.post('link-social/finish', await visit(user, identity))).code).toBe(
    'VISIT_OVER',
  );

  expect((await user.post('link-social/finish', answer)).status).toBe(200);
  await smtp.next(user.email, /provider was linked/);
  expect((await logIn(identity)).body.user.id).toBe(user.id);
  expect((await linkProvider(other, identity, proof)).code).toBe('PROVIDER_IN_USE');
});

test('two-factor is asked for, and an unticked box outlasts that step', async () => {
  const { user, identity } = await linkedUser();
  const { totpURI } = await turnOnTwoFactor(user);
  const client = elsewhere(server);
  const answer = { ...(await visit(client, identity)), rememberMe: false };
  expect((await client.post('sign-in/social/finish', answer)).body).toEqual({
    twoFactorRedirect: true,
  });
  expect(await client.tokenStatus()).toBe(401);
  await client.post('two-factor/verify-totp', { code: nextCode(totpURI) });
  expect((await client.get('token')).body.temporary).toBe(true);
});

test('the last way in stays, until there is a password', async () => {
  const [client, identity] = [elsewhere(server), newIdentity()];
  await continueWith(client, identity);
  async function confirmed(path, fields) {
    await client.post('send-confirmation-code');
    const mailedCode = codeIn(await smtp.next(identity.email, /confirmation code/));
    return client.post(path, { ...fields, mailedCode });
  }
  expect((await confirmed('unlink-account', { providerId: 'github' })).code).toBe('LAST_WAY_IN');
  expect((await confirmed('change-password', { newPassword: NEW_PASSWORD })).status).toBe(200);
  expect((await confirmed('unlink-account', { providerId: 'credential' })).status).toBe(200);
  expect((await confirmed('unlink-account', { providerId: 'github' })).status).toBe(200);
  expect((await logIn(identity)).code).toBe('PROVIDER_NOT_LINKED');
  expect((await client.logIn(identity.email, NEW_PASSWORD)).status).toBe(200);
});

test('a reset cancels a link that was begun, and offers to remove those that are made', async () => {
  const { user, identity } = await linkedUser();
  const begun = await visit(user, newIdentity(), { provider: 'google', proof });
  const { body } = await resetByMail(user, smtp, user.email);
  expect(body.providers).toMatchObject([{ provider: 'github', label: identity.email }]);
  await user.post('reset-password/remove-passkeys', { token: body.token });
  await user.logIn(user.email, NEW_PASSWORD);
  expect((await user.post('link-social/finish', begun)).code).toBe('VISIT_OVER');
  expect((await user.get('account-activity')).body.providers).toEqual([]);
});

test('Undo removes a link that an intruder made', async () => {
  const [{ user, identity }, email] = [await linkedUser(), newEmail()];
  await user.post('change-email', { newEmail: email, ...proof });
  await user.post('verify-email', { token: tokenIn(await smtp.next(email, CONFIRM)) });
  await user.post('undo-email-change', { token: tokenIn(await smtp.next(user.email, UNDO)) });
  expect((await logIn(identity)).body.user.id).not.toBe(user.id);
});

test('an account from before SMTP_URL is mailed the link that its login speaks of', async () => {
  const { user, identity } = await linkedUser();
  await query(server, `update "user" set "emailVerified" = false where id = '${user.id}'`);
  expect((await logIn(identity)).code).toBe('EMAIL_NOT_VERIFIED');
  await user.post('verify-email', { token: tokenIn(await smtp.next(user.email, CONFIRM)) });
  expect((await logIn(identity)).status).toBe(200);
});

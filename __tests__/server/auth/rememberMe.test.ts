import { decodeJwt } from 'jose';
import {
  createClient,
  NEW_PASSWORD,
  newUser,
  PASSWORD,
  turnOnTwoFactor,
} from '../../support/serverClient';
import { serverForAll } from '../../support/serverDatabase';

const server = serverForAll();
const lasting = ({ setCookies }) =>
  setCookies.filter((line) => /Max-Age=[1-9]|Expires/i.test(line));

test('unticked, no cookie outlasts the browser, even after a new password', async () => {
  const [{ email }, client] = [await newUser(server), createClient(server)];
  expect(lasting(await client.logIn(email))).toHaveLength(1);
  expect((await client.get('token')).body).toEqual({ token: expect.any(String) });

  for (const [path, body] of [
    ['sign-in/email', { email, password: PASSWORD, rememberMe: false }],
    ['change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }],
  ]) {
    expect(lasting(await client.post(path, body))).toEqual([]);
    expect((await client.get('token')).body.temporary).toBe(true);
  }
  const { expiresAt } = (await client.get('get-session')).body.session;
  expect(Math.round((Date.parse(expiresAt) - Date.now()) / 86_400_000)).toBe(1);
});

test.each([true, false])('every login replies as /token would (kept: %s)', async (rememberMe) => {
  const client = createClient(server);
  const grantIn = (token, temporary) => ({ ...decodeJwt(token), iat: 0, exp: 0, temporary });
  async function expectGrant({ body }) {
    const { token, temporary } = (await client.get('token')).body;
    expect(grantIn(body.accessToken, body.temporary)).toEqual(grantIn(token, temporary));
    expect(temporary).toBe(rememberMe ? undefined : true);
    return body;
  }

  const { user } = await expectGrant(await client.register({ rememberMe }));
  const logIn = () =>
    client.post('sign-in/email', { email: user.email, password: PASSWORD, rememberMe });
  await expectGrant(await logIn());
  const { backupCodes } = await turnOnTwoFactor(client);
  expect((await logIn()).body).toEqual({ twoFactorRedirect: true });
  const code = backupCodes[0];
  const { accessToken } = await expectGrant(
    await client.post('two-factor/verify-backup-code', { code }),
  );
  expect(accessToken).toMatch(/^ey/);
});

import { createClient, NEW_PASSWORD, newUser, PASSWORD } from '../../support/serverClient';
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

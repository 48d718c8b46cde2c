import { createClient, nextCode, newUser, turnOnTwoFactor } from '../../support/serverClient';
import { SECRET, serverForEach } from '../../support/serverDatabase';

const NEW_SECRET = 'another secret for tests, 0b83d6f1a97c42e5';
const start = serverForEach();

async function serverWithTwoFactorUser() {
  const server = await start({ AUTH_SECRET: SECRET });
  const user = await newUser(server);
  return { server, user, ...(await turnOnTwoFactor(user)) };
}

test('a changed secret stops the start, says what to do, and harms nothing', async () => {
  const { server, user } = await serverWithTwoFactorUser();
  await expect(server.restart({ AUTH_SECRET: NEW_SECRET })).rejects.toThrow(
    /Put back the old AUTH_SECRET/,
  );
  await expect(server.start({ PREVIOUS_AUTH_SECRET: 'wrong' })).rejects.toThrow(/another secret/);
  await server.start({ AUTH_SECRET: SECRET });
  expect(await user.tokenStatus()).toBe(200);
  expect(server.output()).not.toContain(NEW_SECRET);
});

test('a rotation ends logins and replaces the signing key, but keeps two-factor', async () => {
  const { server, user, totpURI, backupCodes } = await serverWithTwoFactorUser();
  const [oldKey] = (await user.get('jwks')).body.keys;
  await server.restart({ AUTH_SECRET: NEW_SECRET, PREVIOUS_AUTH_SECRET: SECRET });
  expect(await user.tokenStatus()).toBe(401);
  expect((await user.get('jwks')).body.keys).toEqual([
    expect.not.objectContaining({ x: oldKey.x }),
  ]);

  for (const [step, code] of [
    ['totp', nextCode(totpURI)],
    ['backup-code', backupCodes[0]],
  ]) {
    await user.logIn(user.email);
    expect((await user.post(`two-factor/verify-${step}`, { code })).status).toBe(200);
  }
});

test('accounts survive a lost secret, without two-factor', async () => {
  const { server, user } = await serverWithTwoFactorUser();
  await server.restart({ AUTH_SECRET: NEW_SECRET, PREVIOUS_AUTH_SECRET: 'lost' });
  expect((await createClient(server).logIn(user.email)).body.user.id).toBe(user.id);
});

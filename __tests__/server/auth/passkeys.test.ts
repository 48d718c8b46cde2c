import { createClient, newUser, PASSWORD } from '../../support/serverClient';
import { serverForAll } from '../../support/serverDatabase';
import {
  addPasskey as add,
  createPasskey,
  logInWithPasskey as logIn,
} from '../../support/serverPasskey';

const server = serverForAll();
const challengeFor = async (client) =>
  (await client.get('passkey/generate-authenticate-options')).body;

test('a passkey is added, renamed, used and removed', async () => {
  const [user, browser] = [await newUser(server), createClient(server)];
  const passkey = await add(user);
  await user.post('passkey/update-passkey', { id: passkey.id, name: 'Clé' });
  expect((await user.get('passkey/list-user-passkeys')).body).toEqual([
    { id: passkey.id, name: 'Clé', createdAt: expect.any(String), backedUp: false },
  ]);

  expect((await logIn(browser, passkey)).body.user.id).toBe(user.id);
  expect(await browser.tokenStatus()).toBe(200);

  await user.post('passkey/delete-passkey', { id: passkey.id, password: PASSWORD });
  expect((await logIn(createClient(server), passkey)).code).toBe('PASSKEY_NOT_FOUND');
});

test('logging in with one ends the session whose cookie it replaces', async () => {
  const [passkey, previous] = [await add(await newUser(server)), await newUser(server)];
  const cookie = previous.cookie();
  expect((await logIn(previous, passkey)).status).toBe(200);
  expect((await previous.get('token', { cookie })).status).toBe(401);
});

test('a login challenge, which needs no password, cannot add one', async () => {
  const user = await newUser(server);
  const response = createPasskey(server.url).register(await challengeFor(user));
  expect((await user.post('passkey/verify-registration', { response })).code).toBe(
    'CHALLENGE_NOT_FOUND',
  );
});

test('an answer counts once, and only if the device checked who holds it', async () => {
  const [passkey, browser] = [await add(await newUser(server)), createClient(server)];
  expect((await logIn(browser, passkey, { verified: false })).code).toBe('PASSKEY_FAILED');
  const response = passkey.authenticate(await challengeFor(browser));
  expect((await browser.post('passkey/verify-authentication', { response })).status).toBe(200);
  expect((await browser.post('passkey/verify-authentication', { response })).status).toBe(400);
});

test('a malformed answer is a plain refusal', async () => {
  const browser = createClient(server);
  for (const response of [null, {}, { id: 'x', response: { clientDataJSON: '=' } }]) {
    await challengeFor(browser);
    expect((await browser.post('passkey/verify-authentication', { response })).status).toBe(400);
  }
});

test('another user cannot rename or remove it, and is not logged out for trying', async () => {
  const [{ id }, stranger] = [await add(await newUser(server)), await newUser(server)];
  for (const path of ['passkey/update-passkey', 'passkey/delete-passkey']) {
    const reply = await stranger.post(path, { id, name: 'Mine', password: PASSWORD });
    expect(reply).toMatchObject({ status: 400, code: 'PASSKEY_NOT_FOUND' });
  }
});

test('an attestation that would have the server fetch a certificate list is refused', async () => {
  const user = await newUser(server);
  const options = await user.post('passkey/generate-register-options', { password: PASSWORD });
  const response = createPasskey(server.url).register(options.body);
  const sent = Buffer.from(response.response.attestationObject, 'base64url').toString('latin1');
  const attestationObject = Buffer.from(sent.replace('dnone', 'eapple'), 'latin1').toString(
    'base64url',
  );
  const asApple = { ...response, response: { ...response.response, attestationObject } };
  expect((await user.post('passkey/verify-registration', { response: asApple })).code).toBe(
    'PASSKEY_FAILED',
  );
  // The library, which logs its refusals, never saw it.
  expect(server.output()).not.toContain('Failed to verify registration');
  expect((await user.post('passkey/verify-registration', { response })).status).toBe(200);
});

import { codeIn } from '../../support/mail';
import { confirmedUser, elsewhere, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { PASSWORD, tally, turnOnTwoFactor } from '../../support/serverClient';
import { inDays, mailingServerForAll, query } from '../../support/serverDatabase';
import { addPasskey, answer } from '../../support/serverPasskey';

const { smtp, server } = mailingServerForAll();

async function mailedCode(client, email = client.email) {
  await client.post('send-confirmation-code');
  return codeIn(await smtp.next(email, /confirmation code/));
}
const change = (client, proof) => client.post('change-email', { newEmail: newEmail(), ...proof });

describe.each([
  ['a passkey', async (user, passkey) => ({ passkey: await answer(user, passkey) })],
  ['a mailed code', async (user) => ({ mailedCode: await mailedCode(user) })],
])('%s', (_way, prove) => {
  test('confirms every sensitive change, for a user with no password', async () => {
    const user = await confirmedUser(server, smtp);
    const [passkey, spare] = [await addPasskey(user), await addPasskey(user)];
    await turnOnTwoFactor(user);
    await query(server, `delete from account where "userId" = '${user.id}'`);
    const fields = { id: spare.id, newEmail: newEmail(), newPassword: NEW_PASSWORD };

    for (const path of [
      ...['two-factor/generate-backup-codes', 'two-factor/disable', 'two-factor/enable'],
      ...['passkey/generate-register-options', 'passkey/delete-passkey'],
      ...['change-email', 'change-password', 'delete-user'],
    ]) {
      await query(server, `delete from throttle where account = '${user.id}'`);
      const { status } = await user.post(path, { ...fields, ...(await prove(user, passkey)) });
      expect([path, status]).toEqual([path, 200]);
      if (path === 'change-password')
        expect((await user.logIn(user.email, NEW_PASSWORD)).status).toBe(200);
    }
  });

  test('confirms one change only, and opens no login', async () => {
    const user = await confirmedUser(server, smtp);
    const proof = await prove(user, await addPasskey(user));
    expect(await tally(3, () => change(user, proof))).toEqual({ 200: 1, 400: 2 });
    expect((await user.get('list-sessions')).body).toHaveLength(1);
  });

  test('is no good for another user', async () => {
    const [user, other] = [await confirmedUser(server, smtp), await confirmedUser(server, smtp)];
    const passkey = await addPasskey(other);
    const proof = await prove(user, passkey);
    expect((await change(proof.passkey ? user : other, proof)).status).toBe(400);
  });
});

test('for that step, only the user’s own passkeys are offered', async () => {
  const user = await confirmedUser(server, smtp);
  await addPasskey(user);
  const options = (headers) => user.get('passkey/generate-authenticate-options', headers);
  expect((await options({ 'x-user-id': user.id })).body.allowCredentials).toHaveLength(1);
  expect((await options()).body.allowCredentials).toBeUndefined();
});

test('a mailed code works only in the login that asked, and survives a change that is refused', async () => {
  const [user, other] = [await confirmedUser(server, smtp), elsewhere(server)];
  await other.logIn(user.email);
  const proof = { mailedCode: await mailedCode(user) };
  expect((await change(other, proof)).code).toBe('INVALID_CODE');
  expect((await change(user, { ...proof, newEmail: user.email })).code).toBe('SAME_EMAIL');
  expect((await change(user, proof)).status).toBe(200);
});

test.each([
  ['a newer one', (user) => mailedCode(user)],
  ['five wrong ones', (user) => tally(5, () => change(user, { mailedCode: 'wrong' }))],
  [
    'time',
    ({ id }) =>
      query(server, `update verification set "expiresAt" = ${inDays(-1)} where "userId" = '${id}'`),
  ],
])('a mailed code is ended by %s', async (_what, end) => {
  const user = await confirmedUser(server, smtp);
  const proof = { mailedCode: await mailedCode(user) };
  await end(user);
  expect((await change(user, proof)).code).toBe('INVALID_CODE');
  expect((await change(user, { password: PASSWORD })).status).toBe(200);
});

import { CONFIRM, outboxOf, RESET, tokenIn, UNDO } from '../../support/mail';
import { confirmedUser, elsewhere, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { newUser, PASSWORD, resetByMail, tally, turnOnTwoFactor } from '../../support/serverClient';
import { inDays, mailingServerForAll, query, serverForEach } from '../../support/serverDatabase';
import { addPasskey, logInWithPasskey } from '../../support/serverPasskey';

const { smtp, server } = mailingServerForAll();
const start = serverForEach();
const send = (path, token, more) => elsewhere(server).post(path, { token, ...more });
const isLive = async (token) => (await send('check-link', token)).status === 200;
const emailOf = async ({ id }) =>
  (await query(server, `select email from "user" where id = '${id}'`))[0]?.email;

async function ask(client, email = newEmail(), password = PASSWORD) {
  await client.post('change-email', { newEmail: email.toUpperCase(), password });
  return { email, token: tokenIn(await smtp.next(email, CONFIRM)) };
}

/** Moves the account on from `from`, and gives the Undo link that was sent there. */
async function move(client, from, password = PASSWORD) {
  const { email, token } = await ask(client, newEmail(), password);
  expect((await send('verify-email', token)).body).toEqual({ result: 'changed' });
  return { email, undo: tokenIn(await smtp.next(from, UNDO)) };
}

describe('a change of email', () => {
  test('takes effect on the button, once, and leaves the old address only its Undo link', async () => {
    const user = await confirmedUser(server, smtp);
    const { email, token } = await ask(user);
    expect((await smtp.next(user.email, /about to change/)).text).toContain(email);
    await user.post('request-password-reset', { email: user.email });
    const reset = tokenIn(await smtp.next(user.email, RESET));

    await elsewhere(server).get(`verify-email?token=${token}`);
    expect((await send('check-link', token)).body).toEqual({ purpose: 'change-email', email });
    expect(await emailOf(user)).toBe(user.email);

    expect(await tally(3, () => send('verify-email', token))).toEqual({ 200: 1, 400: 2 });
    expect((await user.get('get-session')).body.user).toMatchObject({ email, emailVerified: true });
    const undo = tokenIn(await smtp.next(user.email, UNDO));
    expect([await isLive(reset), await isLive(undo)]).toEqual([false, true]);
    const stored = JSON.stringify(await query(server, 'select * from verification'));
    expect([token, reset, undo].filter((secret) => stored.includes(secret))).toEqual([]);
  });

  test.each([
    ['a newer request', (user) => ask(user)],
    [
      'a newer request for a taken address',
      async (user) =>
        user.post('change-email', {
          newEmail: (await confirmedUser(server, smtp)).email,
          password: PASSWORD,
        }),
    ],
    ['calling it off', (user) => user.post('cancel-email-change')],
    [
      'a new password',
      (user) =>
        user.post('change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
    ],
    ['a reset', (user) => resetByMail(user, smtp, user.email)],
    ['logging its device out from another', (user) => user.post('revoke-other-sessions')],
    [
      'the same, after that device has logged out by itself',
      (user, _, asker) => asker.post('sign-out').then(() => user.post('revoke-other-sessions')),
    ],
    [
      'removing a passkey',
      async (user) =>
        user.post('passkey/delete-passkey', {
          id: (await addPasskey(user)).id,
          password: PASSWORD,
        }),
    ],
    ['someone else proving the address', (_, email) => confirmedUser(server, smtp, email)],
    [
      'time',
      ({ id }) =>
        query(
          server,
          `update verification set "expiresAt" = ${inDays(-1)} where "userId" = '${id}'`,
        ),
    ],
  ])('is cancelled by %s', async (_what, cancel) => {
    const [user, asker] = [await confirmedUser(server, smtp), elsewhere(server)];
    await asker.logIn(user.email);
    const { email, token } = await ask(asker);
    await cancel(user, email, asker);
    expect(await isLive(token)).toBe(false);
    expect((await send('verify-email', token)).code).toBe('INVALID_TOKEN');
    expect(await emailOf(user)).toBe(user.email);
  });

  test('that two people confirm for one address moves one of them', async () => {
    const [users, email] = [
      [await confirmedUser(server, smtp), await confirmedUser(server, smtp)],
      newEmail(),
    ];
    const links = [await ask(users[0], email), await ask(users[1], email)];
    expect(await tally(2, (index) => send('verify-email', links[index].token))).toEqual({
      200: 1,
      400: 1,
    });
  });
});

describe('Undo', () => {
  test('restores the address through further changes, ends every way in, and asks for a password', async () => {
    const owner = await confirmedUser(server, smtp);
    const intruder = elsewhere(server);
    await intruder.logIn(owner.email);
    const passkey = await addPasskey(intruder);
    const first = await move(intruder, owner.email);
    await intruder.post('change-password', {
      currentPassword: PASSWORD,
      newPassword: NEW_PASSWORD,
    });
    await turnOnTwoFactor(intruder, NEW_PASSWORD);
    const second = await move(intruder, first.email, NEW_PASSWORD);
    const pending = await ask(intruder, newEmail(), NEW_PASSWORD);

    const { body } = await send('undo-email-change', first.undo);
    expect(await emailOf(owner)).toBe(owner.email);
    expect(await intruder.tokenStatus()).toBe(401);
    expect((await intruder.logIn(owner.email, NEW_PASSWORD)).status).toBe(401);
    expect((await logInWithPasskey(intruder, passkey)).code).toBe('PASSKEY_NOT_FOUND');
    for (const token of [first.undo, second.undo, pending.token])
      expect(await isLive(token)).toBe(false);

    // In case the reply is lost.
    expect(tokenIn(await smtp.next(owner.email, /is back/))).toBe(body.token);
    const newPassword = 'only the owner knows this';
    expect((await send('reset-password', body.token, { newPassword })).status).toBe(200);
    expect((await owner.logIn(owner.email, newPassword)).body.user.id).toBe(owner.id);
  });

  test('lasts seven days, and a later address can neither cancel nor outwait it', async () => {
    const owner = await confirmedUser(server, smtp);
    const own = `"userId" = '${owner.id}' and email = '${owner.email}' and purpose = 'undo-email'`;
    const daysLeft = async () => {
      const [{ expiresAt }] = await query(
        server,
        `select "expiresAt" from verification where ${own}`,
      );
      return Math.round((new Date(expiresAt) - Date.now()) / 86_400_000);
    };
    const age = () =>
      query(server, `update verification set "expiresAt" = ${inDays(1)} where ${own}`);

    const first = await move(owner, owner.email);
    expect(await daysLeft()).toBe(7);
    await age();
    const second = await move(owner, first.email);
    expect(await daysLeft()).toBe(7);
    await age();
    expect((await send('undo-email-change', second.undo)).status).toBe(200);
    expect(await daysLeft()).toBe(7);
    expect((await send('undo-email-change', first.undo)).status).toBe(200);
    expect(await emailOf(owner)).toBe(owner.email);
  });

  test('keeps the two-factor and the old passkeys of someone who fled a stolen mailbox', async () => {
    const owner = await confirmedUser(server, smtp);
    const passkey = await addPasskey(owner);
    await query(
      server,
      `update passkey set "createdAt" = ${inDays(-8)} where id = '${passkey.id}'`,
    );
    await turnOnTwoFactor(owner);
    const { body } = await send('undo-email-change', (await move(owner, owner.email)).undo);
    await send('reset-password', body.token, { newPassword: NEW_PASSWORD });

    expect((await elsewhere(server).logIn(owner.email, NEW_PASSWORD)).body).toEqual({
      twoFactorRedirect: true,
    });
    expect((await logInWithPasskey(owner, passkey)).status).toBe(200);
  });

  test('still has an account to restore after the reader of a mistyped address took it', async () => {
    const [owner, reader] = [await confirmedUser(server, smtp), elsewhere(server)];
    const { email, undo } = await move(owner, owner.email);
    await resetByMail(reader, smtp, email);
    await reader.logIn(email, NEW_PASSWORD);
    expect((await reader.post('delete-user', { password: NEW_PASSWORD })).code).toBe(
      'DELETION_HELD',
    );
    expect((await send('undo-email-change', undo)).status).toBe(200);
  });

  test('outlasts a later address that presses its own Undo link', async () => {
    const [owner, reader] = [await confirmedUser(server, smtp), elsewhere(server)];
    const first = await move(owner, owner.email);
    const { body } = await reader.post('undo-email-change', {
      token: (await move(owner, first.email)).undo,
    });
    await reader.post('reset-password', { token: body.token, newPassword: NEW_PASSWORD });
    await reader.logIn(first.email, NEW_PASSWORD);
    expect((await reader.post('delete-user', { password: NEW_PASSWORD })).code).toBe(
      'DELETION_HELD',
    );
  });

  test('says so if the address has a new account, and works once that is gone', async () => {
    const owner = await confirmedUser(server, smtp);
    const { undo } = await move(owner, owner.email);
    const again = await confirmedUser(server, smtp, owner.email);
    expect((await send('undo-email-change', undo)).code).toBe('ADDRESS_IN_USE');
    await again.post('delete-user', { password: PASSWORD });
    expect((await send('undo-email-change', undo)).status).toBe(200);
  });

  test('keeps its address from being registered, where that takes no proof', async () => {
    const plain = await start();
    const [user, email] = [await newUser(plain), newEmail()];
    await user.post('change-email', { newEmail: email, password: PASSWORD });
    await user.post('verify-email', { token: tokenIn(await outboxOf(plain).next(email)) });
    expect((await user.register({ email: user.email })).code).toBe('ACCOUNT_EXISTS');
  });
});

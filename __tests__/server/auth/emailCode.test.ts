import { codeIn, CONFIRM, tokenIn } from '../../support/mail';
import { confirmedUser, elsewhere, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { PASSWORD, tally, turnOnTwoFactor } from '../../support/serverClient';
import { inDays, mailingServerForAll, query } from '../../support/serverDatabase';
import { addPasskey, logInWithPasskey } from '../../support/serverPasskey';

const { smtp, server } = mailingServerForAll({ EMAIL_CODE_LOGIN: 'on' });

async function ask({ email }, client = elsewhere(server), attempt = undefined) {
  const { body } = await client.post('sign-in/send-code', { email, attempt });
  const answer = { email, ...body, code: codeIn(await smtp.next(email, /login code/)) };
  return {
    client,
    answer,
    enter: (changes) => client.post('sign-in/code', { ...answer, ...changes }),
  };
}

test('a code logs in once, on the page that asked for it', async () => {
  const user = await confirmedUser(server, smtp);
  const [{ client, enter }, strangers] = [await ask(user), await ask(user)];
  expect((await enter({ attempt: strangers.answer.attempt })).code).toBe('INVALID_CODE');
  expect(await tally(3, () => enter())).toEqual({ 200: 1, 400: 2 });
  expect(await client.tokenStatus()).toBe(200);
});

test('it tells no one who has an account, and makes none', async () => {
  async function probe(email) {
    const client = elsewhere(server);
    const { status, body } = await client.post('sign-in/send-code', { email });
    const guess = () => client.post('sign-in/code', { email, ...body, code: 'wrong' });
    const resend = () => client.post('sign-in/send-code', { email });
    return [status, Object.keys(body), await tally(12, guess), await tally(6, resend)];
  }
  const unknown = newEmail();
  const expected = [200, ['attempt'], { 400: 10, 429: 2 }, { 200: 4, 429: 2 }];
  expect(await probe(unknown)).toEqual(expected);
  expect(await probe((await confirmedUser(server, smtp)).email)).toEqual(expected);
  expect(smtp.all().map(({ to }) => to)).not.toContain(unknown);
});

test.each([
  ['a newer one', (user, { client, answer }) => ask(user, client, answer.attempt)],
  ['five wrong ones', (_, { enter }) => tally(5, () => enter({ code: 'wrong' }))],
  [
    'a new password',
    (user) =>
      user.post('change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
  ],
  [
    'time',
    ({ id }) =>
      query(server, `update verification set "expiresAt" = ${inDays(-1)} where "userId" = '${id}'`),
  ],
])('a code is ended by %s', async (_what, end) => {
  const user = await confirmedUser(server, smtp);
  const asked = await ask(user);
  await end(user, asked);
  expect((await asked.enter()).code).toBe('INVALID_CODE');
});

test('it is one factor', async () => {
  const user = await confirmedUser(server, smtp);
  await turnOnTwoFactor(user);
  const { client, enter } = await ask(user);
  expect((await enter()).body).toEqual({ twoFactorRedirect: true });
  expect(await client.tokenStatus()).toBe(401);
});

test('it takes an unconfirmed account away from whoever set its password', async () => {
  const squatter = await confirmedUser(server, smtp);
  const passkey = await addPasskey(squatter);
  await query(server, `update "user" set "emailVerified" = false where id = '${squatter.id}'`);
  expect((await (await ask(squatter)).enter()).status).toBe(200);
  expect([await squatter.tokenStatus(), (await squatter.logIn(squatter.email)).status]).toEqual([
    401, 401,
  ]);
  expect((await logInWithPasskey(squatter, passkey)).code).toBe('PASSKEY_NOT_FOUND');
  await smtp.next(squatter.email, /A password from before/);
});

test('it does not let the reader of a mistyped address delete the account', async () => {
  const [owner, email] = [await confirmedUser(server, smtp), newEmail()];
  await owner.post('change-email', { newEmail: email, password: PASSWORD });
  await owner.post('verify-email', { token: tokenIn(await smtp.next(email, CONFIRM)) });
  const { client, enter } = await ask({ email });
  await enter();
  await client.post('send-confirmation-code');
  const mailedCode = codeIn(await smtp.next(email, /confirmation code/));
  expect((await client.post('delete-user', { mailedCode })).code).toBe('DELETION_HELD');
});

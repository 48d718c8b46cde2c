import { RESET, tokenIn } from '../../support/mail';
import { waitFor } from '../../support/server';
import { confirmedUser, elsewhere, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { PASSWORD, resetByMail, tally } from '../../support/serverClient';
import { mailingServerForAll } from '../../support/serverDatabase';

const { smtp, server } = mailingServerForAll();

/** Sends `each` requests from every one of `addresses` strangers. */
function flood(addresses, each, send) {
  const strangers = Array.from({ length: addresses }, () => elsewhere(server));
  return tally(addresses * each, (index) => send(strangers[index % addresses]));
}
const guessAt = ({ email }) => flood(3, 9, (stranger) => stranger.logIn(email, 'wrong'));
const resetMailsTo = ({ email }) =>
  smtp.all().filter(({ to, subject }) => to === email && RESET.test(subject));

test('strangers’ guesses stop strangers, but not the owner where they have been before', async () => {
  const owner = await confirmedUser(server, smtp);
  expect(await guessAt(owner)).toEqual({ 401: 25, 429: 2 });
  expect((await elsewhere(server).logIn(owner.email)).status).toBe(429);
  // A neighbour of the owner sees what they would for an address with no account.
  expect((await owner.logIn(owner.email, 'wrong')).status).toBe(429);
  expect((await owner.logIn(owner.email)).status).toBe(200);
  expect((await owner.post('two-factor/enable', { password: PASSWORD })).status).toBe(200);
});

test('anywhere else, a reset lets the owner in, whatever strangers have used up', async () => {
  const { email } = await confirmedUser(server, smtp);
  await flood(3, 5, (stranger) => stranger.post('send-verification-email', { email }));
  await flood(3, 5, (stranger) =>
    stranger.register({ email, password: 'a stranger sets this one' }),
  );
  await guessAt({ email });

  const travelling = elsewhere(server);
  expect((await resetByMail(travelling, smtp, email)).status).toBe(200);
  await guessAt({ email });
  expect((await travelling.logIn(email, NEW_PASSWORD)).status).toBe(200);
});

test('a flood of resets is bounded, cancels no link of the owner’s, and leaves them one more', async () => {
  const owner = await confirmedUser(server, smtp);
  const ask = (client) => client.post('request-password-reset', { email: owner.email });
  await ask(owner);
  const token = tokenIn(await smtp.next(owner.email, RESET));
  expect(await flood(8, 4, ask)).toEqual({ 200: 32 });
  await waitFor(() => resetMailsTo(owner).length >= 20);
  expect((await owner.post('check-link', { token })).status).toBe(200);

  await ask(owner);
  await waitFor(() => resetMailsTo(owner).length >= 21);
  expect(resetMailsTo(owner)).toHaveLength(21);
  // The owner's own newer request does cancel it.
  expect((await owner.post('check-link', { token })).code).toBe('INVALID_TOKEN');
});

test('dead links from the owner’s own address do not block a live one', async () => {
  const owner = await confirmedUser(server, smtp);
  const tryOne = () =>
    owner.post('reset-password', { token: 'made-up', newPassword: NEW_PASSWORD });
  expect(await tally(52, tryOne)).toEqual({ 400: 50, 429: 2 });
  expect((await resetByMail(owner, smtp, owner.email)).status).toBe(200);
});

test('a right password for an unconfirmed address is no wrong guess', async () => {
  const [client, email] = [elsewhere(server), newEmail()];
  await client.register({ email });
  expect(await tally(12, () => client.logIn(email))).toEqual({ 403: 12 });
});

test('weak passwords use up no registration, and a throttled one is never judged', async () => {
  const [client, email] = [elsewhere(server), newEmail()];
  const weak = () => client.register({ email, password: 'passwordpassword' });
  for (let attempt = 0; attempt < 6; attempt++) expect((await weak()).status).toBe(400);
  expect(await tally(6, () => client.register({ email }))).toEqual({ 200: 5, 429: 1 });
  expect((await weak()).status).toBe(429);
});

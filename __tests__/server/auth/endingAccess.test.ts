import { createLocalJWKSet, jwtVerify } from 'jose';
import { RESET, tokenIn } from '../../support/mail';
import { confirmedUser, elsewhere, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { PASSWORD, resetByMail } from '../../support/serverClient';
import { mailingServerForAll } from '../../support/serverDatabase';
import { addPasskey, createPasskey, logInWithPasskey } from '../../support/serverPasskey';

const { smtp, server } = mailingServerForAll({ RATE_LIMIT: 'off' });

/** Each gives a function that ends the old password's access. */
const ENDINGS = {
  async reset(owner) {
    await owner.post('request-password-reset', { email: owner.email });
    const token = tokenIn(await smtp.next(owner.email, RESET));
    return () => owner.post('reset-password', { token, newPassword: NEW_PASSWORD });
  },
  change: (owner) => () =>
    owner.post('change-password', { currentPassword: PASSWORD, newPassword: NEW_PASSWORD }),
};

/** Runs `end` while three loops keep calling `attempt`. */
async function during(end, attempt) {
  let isOver = false;
  const loop = async () => {
    while (!isOver) await attempt();
  };
  await attempt();
  const loops = Promise.all([loop(), loop(), loop()]);
  const { status } = await end();
  isOver = true;
  await loops;
  expect(status).toBe(200);
}

describe.each(Object.keys(ENDINGS))('a %s of the password', (ending) => {
  test.each([1, 2, 3])('leaves alive no login that raced it (trial %i)', async () => {
    const [owner, devices] = [await confirmedUser(server, smtp), []];
    await during(await ENDINGS[ending](owner), () => {
      devices.push(elsewhere(server));
      return devices.at(-1).logIn(owner.email);
    });
    const statuses = await Promise.all(devices.map((device) => device.tokenStatus()));
    expect(new Set(statuses)).toEqual(new Set([401]));
  });

  test('leaves no change of email that raced it', async () => {
    const [owner, intruder] = [await confirmedUser(server, smtp), elsewhere(server)];
    await intruder.logIn(owner.email);
    await during(await ENDINGS[ending](owner), () =>
      intruder.post('change-email', { newEmail: newEmail(), password: PASSWORD }),
    );
    await owner.logIn(owner.email, NEW_PASSWORD);
    expect((await owner.get('account-activity')).body.pendingEmail).toBeNull();
  });

  test('cancels a passkey that the old one had begun to add', async () => {
    const owner = await confirmedUser(server, smtp);
    const options = await owner.post('passkey/generate-register-options', { password: PASSWORD });
    await (
      await ENDINGS[ending](owner)
    )();
    await owner.logIn(owner.email, NEW_PASSWORD);
    const response = createPasskey(server.url).register(options.body);
    expect((await owner.post('passkey/verify-registration', { response })).code).toBe(
      'CHALLENGE_NOT_FOUND',
    );
  });
});

test('a token names its session, so that this server can refuse it once that has ended', async () => {
  const owner = await confirmedUser(server, smtp);
  const keys = createLocalJWKSet((await owner.get('jwks')).body);
  const { payload } = await jwtVerify((await owner.get('token')).body.token, keys);
  expect(payload.sid).toBe((await owner.get('get-session')).body.session.id);
});

test('a reset lists the passkeys, and removing them ends what they have opened since', async () => {
  const [owner, intruder] = [await confirmedUser(server, smtp), elsewhere(server)];
  const passkey = await addPasskey(owner);
  const { body } = await resetByMail(owner, smtp, owner.email);
  expect(body.passkeys).toMatchObject([{ id: passkey.id, name: 'Laptop' }]);
  expect((await smtp.next(owner.email, /chosen by mail/)).text).toContain('has passkeys');

  const remove = () => owner.post('reset-password/remove-passkeys', { token: body.token });
  await during(remove, () => logInWithPasskey(intruder, passkey));
  expect(await intruder.tokenStatus()).toBe(401);
  expect((await logInWithPasskey(intruder, passkey)).code).toBe('PASSKEY_NOT_FOUND');
  expect((await remove()).code).toBe('INVALID_TOKEN');
});

test('a reset can remove the passkeys in the same step, which leaves them no moment to act', async () => {
  const [owner, intruder] = [await confirmedUser(server, smtp), elsewhere(server)];
  const passkey = await addPasskey(owner);
  await owner.post('request-password-reset', { email: owner.email });
  const token = tokenIn(await smtp.next(owner.email, RESET));
  expect((await owner.post('check-link', { token })).body.hasOtherWays).toBe(true);
  const reset = () =>
    owner.post('reset-password', { token, newPassword: NEW_PASSWORD, removeOtherWays: true });
  await during(reset, () => logInWithPasskey(intruder, passkey));
  expect(await intruder.tokenStatus()).toBe(401);
});

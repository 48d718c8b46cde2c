// What people do. Each step first gets ready, alone, and returns the requests that then overlap
// with the other steps of its round, or nothing if the person cannot take it now.
import { codeIn, CONFIRM, RESET, UNDO } from '../../support/mail';
import { waitFor } from '../../support/server';
import { currentCode, newEmail, nextCode, tally } from '../../support/serverClient';
import { elsewhere } from '../../support/serverClient';
import { answer, createPasskey } from '../../support/serverPasskey';
import { newIdentity, visit } from '../../support/serverProviders';
import { newPassword } from './world';

const isOk = ({ status }) => status === 200;
const pick = (list, choice) => list.at(-1 - (choice % (list.length || 1)));
const holderOf = (world, email) =>
  [world.owner, world.intruder, world.reader].find(({ mailboxes }) => mailboxes.includes(email));

/** A step for someone who is logged in and has a password to confirm it with. */
const loggedIn = (prepare) => async (world, person, choice) => {
  const [client, password] = [await world.liveLogin(person), person.passwords.at(-1)];
  // Mostly, someone whose password has been replaced does not bother to try it.
  if (choice > 0 && password !== (await world.account()).password) return;
  return client && password && prepare({ world, person, choice, client, password });
};

export async function logIn(world, person, email, password = person.passwords.at(-1)) {
  const client = world.browser(person);
  const reply = await client.logIn(email, password);
  if (reply.body.user) world.opened(person, client, password);
  return { client, password, ...reply };
}

export async function enterCode(world, person, { client, password }, code) {
  const path = code.includes('-') ? 'verify-backup-code' : 'verify-totp';
  const reply = await client.post(`two-factor/${path}`, { code });
  if (isOk(reply)) {
    world.opened(person, client, password);
    world.did(person, 'codeUsed', { once: code });
  }
  return reply;
}

/** Asks for a reset, and gives the newest link in that mailbox that works. */
export async function resetLink(world, person, email) {
  const client = world.browser(person);
  await client.post('request-password-reset', { email });
  return waitFor(async () => {
    const token = world.links(person, /^Reset your|is back/).at(-1);
    const check = () => elsewhere(world.server).post('check-link', { token });
    return token && isOk(await check()) && token;
  }, `a reset link that works for the ${person.name}`);
}

export async function reset(world, person, token) {
  const password = newPassword();
  const reply = await world
    .browser(person)
    .post('reset-password', { token, newPassword: password });
  if (isOk(reply)) {
    person.passwords.push(password);
    world.did(person, 'passwordReset', { password, once: token });
  }
  return reply;
}

export async function undo(world, person, token) {
  const reply = await world.browser(person).post('undo-email-change', { token });
  if (isOk(reply)) world.did(person, 'emailRestored', { once: token });
  return reply;
}

export const steps = {
  /** Keeps trying for as long as the round lasts. */
  async logIn(world, person, choice) {
    const { email, password } = await world.account();
    if (!person.passwords.length || (choice > 1 && person.passwords.at(-1) !== password)) return;
    return async (isOver) => {
      for (let tries = 0; tries === 0 || (tries < 8 && !isOver()); tries++) {
        const reply = await logIn(world, person, email);
        if (reply.body.twoFactorRedirect) person.atCodeStep = reply;
        if (!reply.body.user) break;
      }
    };
  },

  /** Anyone may have seen the code being typed: the one that turned two-factor on, or a later one. */
  async enterCode(world, person, choice) {
    const { twoFactor } = world;
    if (!twoFactor || !person.passwords.length) return;
    const { email } = await world.account();
    const step = (choice > 2 && person.atCodeStep) || (await logIn(world, person, email));
    const code = [twoFactor.first, twoFactor.next, twoFactor.backupCodes[0]][choice % 3];
    return step.body.twoFactorRedirect && (() => enterCode(world, person, step, code));
  },

  async usePasskey(world, person) {
    const [client, passkey] = [world.browser(person), person.passkeys.at(-1)];
    const response = passkey && (await answer(client, passkey));
    const send = () => client.post('passkey/verify-authentication', { response });
    return passkey && (async () => isOk(await send()) && world.opened(person, client));
  },

  addPasskey: loggedIn(async ({ world, person, client, password }) => {
    const options = await client.post('passkey/generate-register-options', { password });
    if (!isOk(options)) return;
    const passkey = createPasskey(world.server.url);
    return async () => {
      const response = passkey.register(options.body);
      if (!isOk(await client.post('passkey/verify-registration', { response }))) return;
      person.passkeys.push(passkey);
      world.did(person, 'passkeyAdded');
    };
  }),

  linkProvider: loggedIn(async ({ world, person, client, password }) => {
    // With no confirmed address, it cannot make an account of its own.
    const identity = newIdentity({ isVerified: false });
    const answer = await visit(client, identity, { proof: { password } });
    return async () => {
      if (!isOk(await client.post('link-social/finish', answer))) return;
      person.identities.push(identity);
      world.did(person, 'providerLinked');
    };
  }),

  async useProvider(world, person) {
    const [client, identity] = [world.browser(person), person.identities.at(-1)];
    const answer = identity && (await visit(client, identity));
    const send = () => client.post('sign-in/social/finish', answer);
    return identity && (async () => (await send()).body.user && world.opened(person, client));
  },

  /** Asks for a code, or enters one that was asked for earlier, whatever has happened since. */
  async useMailedCode(world, person, choice) {
    const [{ email }, client] = [await world.account(), world.browser(person)];
    if (holderOf(world, email) === person && (choice > 2 || !person.mailedCode)) {
      const codes = () => world.mails([person]).filter(({ subject }) => /login code/.test(subject));
      const count = codes().length;
      const { body } = await client.post('sign-in/send-code', { email });
      if (!body.attempt) return;
      const code = codeIn(await waitFor(() => codes()[count]));
      person.mailedCode = { email, attempt: body.attempt, code };
    }
    const { mailedCode } = person;
    if (!mailedCode) return;
    return async () => {
      const { status, body } = await client.post('sign-in/code', mailedCode);
      if (status === 200) world.did(person, 'codeUsed', { once: JSON.stringify(mailedCode) });
      if (body.user) world.opened(person, client);
    };
  },

  changePassword: loggedIn(({ world, person, client, password: currentPassword }) => async () => {
    const [copy, password] = [world.browser(person), newPassword()];
    const body = { currentPassword, newPassword: password };
    // From a copy of the cookie, so that the old session and the new one can each be watched.
    if (!isOk(await copy.post('change-password', body, { cookie: client.cookie() }))) return;
    person.passwords.push(password);
    world.opened(person, copy, password);
    world.did(person, 'passwordChanged', { password });
  }),

  /** Half of the time, the owner mistypes the address. */
  changeEmail: loggedIn(({ world, person, choice, client, password }) => async () => {
    const email = newEmail();
    const holder = person === world.owner && choice % 2 === 0 ? world.reader : person;
    holder.mailboxes.push(email);
    if (!isOk(await client.post('change-email', { newEmail: email, password }))) return;
    world.did(person, 'emailChangeRequested', { email, provedBy: password });
    await waitFor(() => world.mails([holder]).some(({ to }) => to === email));
  }),

  confirm(world, person, choice) {
    const mails = world.mails([person]).filter(({ subject }) => CONFIRM.test(subject));
    const { to: email, link } =
      pick(
        mails.filter(({ to }) => to !== world.home),
        choice,
      ) ?? {};
    if (!link || (choice > 1 && world.changes.some(({ once }) => link.endsWith(once)))) return;
    const token = link.split('#token=')[1];
    return async () => {
      if (!isOk(await world.browser(person).post('verify-email', { token }))) return;
      world.did(person, 'emailChanged', { email, once: token });
      await world.untilMailed(UNDO, world.changes.filter((c) => c.kind === 'emailChanged').length);
    };
  },

  async reset(world, person) {
    const { email } = await world.account();
    // The fifth request in a row is the last that brings a link, and the ending needs one.
    if (holderOf(world, email) !== person || world.links(person, RESET).length >= 4) return;
    const token = await resetLink(world, person, email);
    return () => reset(world, person, token);
  },

  undo(world, person, choice) {
    const token = pick(world.links(person, UNDO), choice);
    return token && (() => undo(world, person, token));
  },

  /** docs/security.md, "Limits": a stranger who turns it on before any change of email does win. */
  turnOnTwoFactor: loggedIn(async ({ world, person, client, password }) => {
    if (person !== world.owner && (await world.account()).email === world.home) return;
    const { body } = await client.post('two-factor/enable', { password });
    if (!body.totpURI) return;
    return async () => {
      const [first, next] = [currentCode(body.totpURI), nextCode(body.totpURI)];
      if (!isOk(await client.post('two-factor/verify-totp', { code: first }))) return;
      world.twoFactor = { ...body, first, next };
      if (person === world.owner) world.spareCode = body.backupCodes.at(-1);
      world.did(person, 'twoFactorOn', { once: first });
    };
  }),

  // Only the reader tries this: docs/security.md, "Limits".
  deleteAccount: loggedIn(
    ({ client, password }) =>
      () =>
        client.post('delete-user', { password }),
  ),

  /** From three addresses: wrong passwords, and requests for every kind of mail. */
  async flood(world) {
    const { email } = await world.account();
    const strangers = [1, 2, 3].map(() => elsewhere(world.server));
    const post = (count, path) =>
      tally(count, (index) => strangers[index % 3].post(path, { email, password: 'wrong' }));
    return () => Promise.all([post(27, 'sign-in/email'), post(15, 'send-verification-email')]);
  },

  /** The intruder learns the owner's password of the moment. */
  learnPassword: ({ owner }, person) => void person.passwords.push(owner.passwords.at(-1)),
};

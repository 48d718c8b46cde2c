import { elsewhere } from '../../support/serverClient';

export const INVARIANTS = {
  ownership: 'Confirming activates the registration of the person who confirms, and no other.',
  privacy: 'A stranger who registers an address cannot tell whether it has an account.',
  final: 'Once a password is replaced, no login that it opened, or that was open before, is alive.',
  lastWord: 'When the owner is told that their new password is set, no one else’s takes its place.',
  newest: 'A link changes the email only if nothing has cancelled it, and its proof still holds.',
  once: 'No link and no code works twice.',
  scanner: 'Opening a link changes nothing.',
  seen: 'Every change that succeeds is in the history, and is mailed.',
  wayBack: 'With their first mailbox alone, the owner can always get the account back.',
  alone:
    'After that, no one else has a login, a password, a passkey, a provider, a code or a link that works.',
};

export function hold(name, isTrue, detail = '') {
  if (!isTrue) throw new Error(`Broken: ${INVARIANTS[name]} ${detail}`);
}

const replacesPassword = ({ kind }) => /^(password|emailRestored)/.test(kind);

/** After each round, when nothing is under way. */
export async function checkRound(world) {
  const { changes, round } = world;
  const account = await world.account();
  hold('wayBack', account, 'The account is gone.');

  const replaced = changes.findLast(replacesPassword)?.round ?? -1;
  for (const login of world.logins.filter(({ isOver }) => !isOver)) {
    const isStale =
      login.round < replaced || (login.password && login.password !== account.password);
    if (!isStale) continue;
    login.isOver = (await login.client.tokenStatus()) === 401;
    hold('final', login.isOver, `The ${login.person.name}’s, from round ${login.round}, is.`);
  }

  const now = changes.filter((change) => change.round === round);
  const set = now.filter((change) => change.password);
  hold('lastWord', set.length <= 1, `Set by: ${set.map(({ person }) => person.name)}.`);

  for (const { email } of now.filter(({ kind }) => kind === 'emailChanged')) {
    const asked = changes.find((change) => change.email === email);
    const cancels = (change) =>
      change.round < round &&
      (replacesPassword(change)
        ? change.round > asked.round ||
          (change.round === asked.round && change.password !== asked.provedBy)
        : change.round > asked.round && change.kind === 'emailChangeRequested');
    hold('newest', !changes.some(cancels), `It was asked for in round ${asked.round}.`);
  }

  const secrets = changes.flatMap(({ once }) => once ?? []);
  hold('once', new Set(secrets).size === secrets.length);

  await scanMail(world, account);
}

/** A mail scanner fetches each link, runs its page, and tries the address of older links too. */
async function scanMail(world, before) {
  const mails = world.mails().filter((mail) => mail.link?.includes('#token=') && !mail.isScanned);
  for (const mail of mails) {
    const [scanner, token] = [elsewhere(world.server), mail.link.split('#token=')[1]];
    const check = async () => (await scanner.post('check-link', { token })).status;
    const status = await check();
    await Promise.all([scanner.get(mail.link), scanner.get(`verify-email?token=${token}`)]);
    hold('scanner', (await check()) === status, mail.subject);
    mail.isScanned = true;
  }
  if (mails.length === 0) return;
  hold('scanner', JSON.stringify(await world.account()) === JSON.stringify(before));
}

import { verify } from '@node-rs/argon2';
import { randomUUID } from 'node:crypto';
import { tokenIn } from '../../support/mail';
import { waitFor } from '../../support/server';
import { elsewhere, newEmail } from '../../support/serverClient';
import { query } from '../../support/serverDatabase';

export const newPassword = () => `pass ${randomUUID()}`;

/** One account on a real server, the three people around it, and all that they have got hold of. */
export function createWorld(server, smtp) {
  const person = (name) => ({
    ...{ name, address: elsewhere(server).address },
    ...{ mailboxes: [], passwords: [], passkeys: [], identities: [] },
  });
  const [owner, intruder, reader] = ['owner', 'intruder', 'reader'].map(person);
  owner.mailboxes.push(newEmail());

  const world = {
    ...{ server, owner, intruder, reader, home: owner.mailboxes[0] },
    /** Steps of one round overlap. Between rounds, nothing is under way. */
    round: 0,
    /** Every login that was ever opened: `{ person, client, round, password }`. */
    logins: [],
    /** Every change that the server said yes to: `{ person, kind, round, … }`. */
    changes: [],
    trace: [],

    browser: ({ address }) => elsewhere(server, address),
    did: (person, kind, more) => world.changes.push({ person, kind, round: world.round, ...more }),
    opened: (person, client, password) =>
      world.logins.push({ person, client, password, round: world.round }),

    async liveLogin(person) {
      for (const login of world.logins.filter((one) => one.person === person).reverse()) {
        login.isOver ||= (await login.client.tokenStatus()) !== 200;
        if (!login.isOver) return login.client;
      }
    },

    mails: (people = [owner, intruder, reader]) =>
      smtp.all().filter(({ to }) => people.some(({ mailboxes }) => mailboxes.includes(to))),
    /** The tokens in someone's mail, oldest first. */
    links: (person, subject) =>
      world
        .mails([person])
        .filter((mail) => subject.test(mail.subject))
        .map(tokenIn),
    untilMailed: (subject, count) =>
      waitFor(() => world.mails().filter((mail) => subject.test(mail.subject)).length >= count),

    /** Looks behind the API. `password` is whichever of the known ones fits the stored hash. */
    async account() {
      const [row] = await query(
        server,
        `select email, password as hash, "twoFactorEnabled", (select count(*) from session
           where session."userId" = "user".id) as sessions
         from "user" left join account on account."userId" = "user".id and "providerId" = 'credential'
         where "user".id = '${world.id}'`,
      );
      if (row?.hash && !passwordOf.has(row.hash)) {
        for (const candidate of [owner, intruder, reader].flatMap((p) => p.passwords.slice(-3))) {
          if (await verify(row.hash, candidate)) passwordOf.set(row.hash, candidate);
        }
      }
      return row && { ...row, password: passwordOf.get(row.hash) };
    },
  };
  const passwordOf = new Map();
  return world;
}

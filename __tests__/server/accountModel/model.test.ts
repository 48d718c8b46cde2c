// A model of an account's life, against the real server. invariants.ts says what must hold.
// `npm run soak` sets SOAK to play many more schedules, or to replay one.
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { mailingServerForAll } from '../../support/serverDatabase';
import { NAMED_PROVIDERS } from '../../support/serverProviders';
import { checkRound } from './invariants';
import { begin, checkHistory, recover } from './life';
import { steps } from './steps';
import { createWorld } from './world';

const soak = JSON.parse(process.env.SOAK ?? '{}');
const { seed = 1, numRuns = 4, jobs = 3, path } = soak;
const { smtp, server } = mailingServerForAll({ EMAIL_CODE_LOGIN: 'on', ...NAMED_PROVIDERS });

const oneOf = fc.constantFrom;
/** A person takes the first of three steps that is open to them. */
const stepOf = (...names) =>
  fc.record({
    names: fc.array(oneOf(...names), { minLength: 3, maxLength: 3 }),
    choice: fc.nat(5),
    after: oneOf(0, 0, 5, 15, 30, 60),
  });
const OFTEN = [
  'logIn',
  'logIn',
  'changeEmail',
  'changeEmail',
  'confirm',
  'confirm',
  'changePassword',
];
const OTHER_WAYS = ['addPasskey', 'usePasskey', 'linkProvider', 'useProvider', 'useMailedCode'];
const ANYONE = [...OFTEN, ...OTHER_WAYS, 'reset', 'undo', 'turnOnTwoFactor', 'enterCode'];

const schedule = fc.record({
  start: fc.record({ squatter: oneOf('before', 'at once', 'after', 'later'), opens: fc.nat(1) }),
  rounds: fc.array(
    fc.record({
      owner: stepOf(...ANYONE, 'reset', 'changeEmail'),
      intruder: stepOf(
        ...ANYONE,
        'logIn',
        'confirm',
        'enterCode',
        'learnPassword',
        'learnPassword',
        'flood',
      ),
      reader: stepOf(
        'confirm',
        'confirm',
        'reset',
        'logIn',
        'undo',
        'changeEmail',
        'turnOnTwoFactor',
        'deleteAccount',
        'useMailedCode',
      ),
    }),
    { minLength: 1, maxLength: 14, size: 'max' },
  ),
});

async function playRound(world, round) {
  const ready = [];
  for (const [who, { names, choice, after }] of Object.entries(round)) {
    for (const name of names) {
      const send = await steps[name](world, world[who], choice);
      if (!send) continue;
      world.trace.push(`Round ${world.round}: ${who} ${name} (${choice})`);
      ready.push({ name, after, send });
      break;
    }
  }
  let others = ready.filter(({ name }) => name !== 'logIn').length;
  await Promise.all(
    ready.map(async ({ name, after, send }) => {
      await delay(after);
      await send(() => others === 0);
      if (name !== 'logIn') others--;
    }),
  );
}

const succeeded = {};

async function play({ start, rounds }) {
  const world = createWorld(server, smtp);
  try {
    await begin(world, start);
    steps.learnPassword(world, world.intruder);
    await playRound(world, { intruder: { names: ['logIn'], after: 0 } });
    for (const round of rounds) {
      world.round++;
      await playRound(world, round);
      await checkRound(world);
    }
    world.round++;
    await recover(world);
    await checkHistory(world);
  } catch (error) {
    const changes = world.changes.map((c) => `Round ${c.round}: ${c.person.name} got ${c.kind}`);
    throw new Error([error.message, ...world.trace, ...changes].join('\n'), { cause: error });
  }
  for (const { person, kind } of world.changes) {
    succeeded[`${person.name} ${kind}`] = (succeeded[`${person.name} ${kind}`] ?? 0) + 1;
  }
}

async function check(options) {
  // Races do not repeat exactly, so a smaller schedule is seldom found, and not looked for.
  const result = await fc.check(fc.asyncProperty(schedule, play), {
    ...options,
    endOnFailure: true,
  });
  if (!result.failed) return result.numRuns;
  const replay = `--model=account --seed=${result.seed} --path=${result.counterexamplePath}`;
  throw new Error(`${result.errorInstance.message}\n\nReplay: npm run soak -- ${replay}`);
}

test(
  'nobody loses their account',
  async () => {
    const lanes = Array.from({ length: jobs }, (_, job) =>
      check({ seed: seed + job, numRuns, path }),
    );
    const played = (await Promise.all(lanes)).reduce((sum, runs) => sum + runs);
    expect(played).toBe(jobs * numRuns);
    expect(server.output()).not.toContain('request-failed');
    if (process.env.SOAK) console.log(`${played} schedules held. Changes made:`, succeeded);
  },
  120_000 + numRuns * 30_000,
);

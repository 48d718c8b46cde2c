import {
  eventually,
  logIn,
  logOut,
  openTab,
  seesLoggedOut,
  storageOf,
} from '../../support/browser';
import { freeze, lockIsFree, seesTokenOf, stopClock, useComputers } from './computer';
import { TOKEN } from './network';

const newComputer = useComputers();

/** The token lasts 300 seconds, and is renewed after 240. */
const PAST_RENEWAL = 250_000;
const seesFreshToken = (page) => page.getByText(/Renews in [34] minutes/).waitFor();

test('four tabs renew ahead of expiry, with one request each time', async () => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install();
  const tabs = [await loggedInTab()];
  while (tabs.length < 4) {
    tabs.push(await openTab(profile));
    await seesTokenOf(tabs.at(-1), user);
  }
  const before = network.requests(TOKEN).length;

  for (const round of [1, 2]) {
    await stopClock(tabs[0]);
    // The reply waits until every tab wants a token.
    const held = network.holdReply(TOKEN);
    await profile.clock.fastForward(PAST_RENEWAL);
    (await held)();
    await Promise.all(tabs.map(seesFreshToken));
    await profile.clock.resume();
    await lockIsFree(tabs[0]);
    expect(network.requests(TOKEN)).toHaveLength(before + round);
  }
});

test('a tab that closes in mid-refresh holds no one up', async () => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install();
  const closing = await loggedInTab();
  await stopClock(closing);
  const held = network.holdReply(TOKEN);
  await closing.reload();
  await held;

  const waiting = await openTab(profile);
  await waiting.getByText('Renewing…').waitFor();
  await closing.close();
  await seesTokenOf(waiting, user);
});

test('a tab that freezes in mid-refresh loses the lock, and carries on when it wakes', async () => {
  const { network, profile, user, loggedInTab } = await newComputer();
  const frozen = await loggedInTab();
  const held = network.holdReply(TOKEN);
  await frozen.reload();
  const deliver = await held;
  const thaw = await freeze(frozen);

  const waiting = await openTab(profile);
  await eventually(async () => {
    const { held, pending } = await waiting.evaluate(() => navigator.locks.query());
    expect([held.length, pending.length]).toEqual([1, 1]);
  });
  await seesTokenOf(waiting, user);

  deliver();
  await thaw();
  await seesTokenOf(frozen, user);
  await eventually(async () => expect(await frozen.getByRole('status').innerText()).toBe(''));
  await lockIsFree(frozen);
});

test.each([
  ['Web Locks', ['locks']],
  ['BroadcastChannel', ['BroadcastChannel']],
  ['either', ['locks', 'BroadcastChannel']],
])('without %s, tabs still log in, renew and log out', async (_, without) => {
  const { network, profile, user } = await newComputer({ without });
  await profile.clock.install();
  const tabs = [await openTab(profile), await openTab(profile)];
  const isPresent = (name) => name in navigator || name in window;
  for (const name of without) expect(await tabs[0].evaluate(isPresent, name)).toBe(false);

  await logIn(tabs[0], user);
  await Promise.all(tabs.map((tab) => seesTokenOf(tab, user)));
  const before = network.requests(TOKEN).length;
  await profile.clock.fastForward(PAST_RENEWAL);
  await eventually(() => expect(network.requests(TOKEN).length).toBeGreaterThan(before));
  await Promise.all(tabs.map(seesFreshToken));

  await logOut(tabs[1]);
  await seesLoggedOut(tabs[0]);
  await eventually(async () => expect(await storageOf(tabs[0])).toEqual({}));
});

import { eventually, seesUser } from '../../support/browser';
import { makeToken } from '../../support/makeToken';
import { lockIsFree, seesTokenOf, settle, shiftClock, useComputers } from './computer';
import { json, SIGN_IN, TOKEN } from './network';

const newComputer = useComputers();
const DAY = 86_400_000;
const YEAR = 365 * DAY;

/** Lets a minute go by, in which a loop would show, and counts all tokens that came so far. */
async function tokensAfterAMinute(page, network) {
  for (let step = 0; step < 3; step++) {
    await lockIsFree(page);
    await page.clock.fastForward(20_000);
  }
  await lockIsFree(page);
  expect(await page.getByRole('status').innerText()).toBe('');
  return network.requests(SIGN_IN).length + network.requests(TOKEN).length;
}

test.each([
  ['ahead', YEAR],
  ['behind', -YEAR],
])('a clock that is a year %s renews on time, and no sooner', async (_, error) => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install({ time: Date.now() + error });
  const page = await loggedInTab();
  expect(await tokensAfterAMinute(page, network)).toBe(1);

  await page.clock.fastForward(190_000);
  expect(await tokensAfterAMinute(page, network)).toBe(2);
  await seesTokenOf(page, user);
});

test('setting the clock back delays no renewal', async () => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install();
  const page = await loggedInTab();
  await shiftClock(page, -DAY);
  expect(await tokensAfterAMinute(page, network)).toBe(1);

  await page.clock.fastForward(190_000);
  expect(await tokensAfterAMinute(page, network)).toBe(2);
  await seesTokenOf(page, user);
});

test.each([
  ['sleep, or a clock set forward', (page) => shiftClock(page, DAY)],
  ['timers that fire an hour late', (page) => page.clock.fastForward(3_600_000)],
])('%s: one renewal, and no logout', async (_, disturb) => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install();
  const page = await loggedInTab();
  await disturb(page);
  expect(await tokensAfterAMinute(page, network)).toBe(2);
  await seesTokenOf(page, user);
});

test.each([
  ['stale', 1_000_000_000],
  ['missing', undefined],
])('a token whose iat is %s is renewed by its exp', async (_, iat) => {
  const { network, profile, user, loggedInTab } = await newComputer();
  await profile.clock.install({ time: Date.now() + DAY });
  const token = makeToken({ name: user.name, iat });
  network.replaceFirstToken(token);
  network.answer(TOKEN, json(200, { token }));
  const page = await loggedInTab();
  expect(await tokensAfterAMinute(page, network)).toBe(1);

  await page.clock.fastForward(190_000);
  expect(await tokensAfterAMinute(page, network)).toBe(2);
  await seesUser(page, user.name);
});

test('a 3-second token is renewed again and again, and never twice in a second', async () => {
  const { network, user, loggedInTab } = await newComputer({ settings: { ACCESS_TOKEN_TTL: 3 } });
  const page = await loggedInTab();
  await eventually(() => expect(network.requests(TOKEN).length).toBeGreaterThan(3));
  await seesTokenOf(page, user);

  // A slow machine only makes the gaps longer.
  const starts = await page.evaluate(
    (url) => performance.getEntriesByName(url).map((entry) => entry.startTime),
    network.url + TOKEN,
  );
  const gaps = starts.slice(1).map((start, index) => start - starts[index]);
  expect(gaps.length).toBeGreaterThan(1);
  expect(Math.min(...gaps)).toBeGreaterThan(990);
});

test('a token for a year overflows no timer, and is renewed within that year', async () => {
  const settings = { ACCESS_TOKEN_TTL: YEAR / 1000 };
  const { network, profile, user, loggedInTab } = await newComputer({ settings });
  const page = await loggedInTab();
  await page.getByText(/Renews in 29\d days/).waitFor();
  await settle();
  expect(network.requests(TOKEN)).toHaveLength(0);

  await profile.clock.install();
  await page.reload();
  await seesTokenOf(page, user);
  await shiftClock(page, 300 * DAY);
  expect(await tokensAfterAMinute(page, network)).toBe(3);
});

test('a hidden tab takes in a slow reply, though none of its timers fire', async () => {
  const { network, user, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const held = network.holdReply(TOKEN);
  await page.reload();
  const deliver = await held;
  await page.evaluate(() => {
    Object.defineProperty(document, 'hidden', { value: true });
    window.setTimeout = () => 0;
  });
  await settle();
  deliver();
  await seesTokenOf(page, user);
  expect(network.requests(TOKEN)).toHaveLength(1);
});

import { button, eventually, expectAccessible, heading, logIn } from '../../support/browser';
import { openTab, pathOf, seesUser, submitLogin } from '../../support/browser';
import { lockIsFree, notice, seesTokenOf, settle, stopClock, useComputers } from './computer';
import { json, SIGN_IN, TOKEN } from './network';

const newComputer = useComputers();
const outage = (page) => notice(page, /You are still logged in/);
const html = (status) => ({ status, headers: { 'content-type': 'text/html' }, body: '<h1>Proxy' });

/** A logged-in tab whose timers stand still, so that only the test can cause a retry. */
async function stoppedTab() {
  const computer = await newComputer();
  await computer.profile.clock.install();
  const page = await computer.loggedInTab();
  await stopClock(page);
  return { ...computer, page, renew: () => page.clock.fastForward(250_000) };
}

test('offline keeps the login, says so, and renews the moment the connection is back', async () => {
  const { profile, page, user, renew } = await stoppedTab();
  await profile.setOffline(true);
  await renew();
  await outage(page).waitFor();
  await seesUser(page, user.name);

  // Just long enough to let go of the lock, and shorter than any back-off.
  await page.clock.runFor(300);
  await profile.setOffline(false);
  await outage(page).waitFor({ state: 'detached' });
  await seesTokenOf(page, user);
});

test.each([
  ['a 500', json(500, { message: 'Oops' })],
  ['a 429', json(429, {})],
  ['a proxy’s 502 page', html(502)],
  ['a proxy’s 401 page', html(401)],
  ['a proxy’s 401 with no body', { status: 401 }],
  ['a captive portal’s 200 page', html(200)],
])('%s keeps the login, and "Retry now" needs no wait', async (_, reply) => {
  const { network, page, user, renew } = await stoppedTab();
  network.answer(TOKEN, reply, 1);
  await renew();
  await outage(page).waitFor();
  await seesUser(page, user.name);

  await page.clock.runFor(300);
  await button(page, 'Retry now').click();
  await outage(page).waitFor({ state: 'detached' });
  await seesTokenOf(page, user);
});

test('a refresh that is never answered times out, and is tried again', async () => {
  const { network, page, user, renew } = await stoppedTab();
  const held = network.holdRequest(TOKEN);
  await renew();
  await held;
  await page.clock.fastForward(10_000);
  await notice(page, /took too long/).waitFor();

  await page.clock.resume();
  await outage(page).waitFor({ state: 'detached' });
  await seesTokenOf(page, user);
});

test('a login that is never answered times out too', async () => {
  const { network, profile, user } = await newComputer();
  await profile.clock.install();
  const page = await openTab(profile, '/login');
  const held = network.holdRequest(SIGN_IN);
  await submitLogin(page, user);
  await held;
  await page.clock.fastForward(10_000);
  await page
    .getByRole('alert')
    .getByText(/took too long/)
    .waitFor();
  await logIn(page, user);
});

test('Retry-After is waited out, even across a reconnection', async () => {
  const { network, profile, page, renew } = await stoppedTab();
  network.answer(TOKEN, json(429, {}, { 'retry-after': '120' }), 1);
  await renew();
  await outage(page).waitFor();
  const before = network.requests(TOKEN).length;

  await page.clock.fastForward(119_000);
  await profile.setOffline(true);
  await profile.setOffline(false);
  await settle();
  // An attempt would take the lock at once, and keep it while the clock stands still.
  await lockIsFree(page);
  expect(network.requests(TOKEN)).toHaveLength(before);

  await page.clock.fastForward(2000);
  await outage(page).waitFor({ state: 'detached' });
});

test('the waits between attempts grow, and are jittered', async () => {
  const { network, page, renew } = await stoppedTab();
  network.answer(TOKEN, json(503, {}));
  await page.evaluate(() => {
    const { setTimeout } = window;
    window.waits = [];
    // Of the app's timers, only a back-off is in this range and not a round number.
    window.setTimeout = (callback, ms) => {
      if (ms > 500 && ms % 1 !== 0) window.waits.push(ms);
      return setTimeout(callback, ms);
    };
  });
  await renew();

  for (const [attempt, longest] of [1000, 2000, 4000, 8000].entries()) {
    await eventually(async () => expect(await page.evaluate('waits')).toHaveLength(attempt + 1));
    const wait = await page.evaluate('waits.at(-1)');
    expect(wait).toBeGreaterThan(longest / 2);
    expect(wait).toBeLessThan(longest);
    await page.clock.fastForward(longest);
  }
});

test('a login survives a reload while the API is down', async () => {
  const { network, user, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  network.cut(TOKEN);
  await page.reload();
  await outage(page).waitFor();
  await seesUser(page, user.name);
  await expectAccessible(page);
  network.mend(TOKEN);
  await seesTokenOf(page, user);
});

test('a real rejection leads every tab to the login page, with the reason, and back', async () => {
  const { profile, user, endOnServer, loggedInTab } = await newComputer();
  await profile.clock.install();
  const tabs = [await loggedInTab(), await openTab(profile, '/?sort=a%26b#top')];
  await seesTokenOf(tabs[1], user);
  await endOnServer();
  await profile.clock.fastForward(250_000);

  for (const tab of tabs) {
    await heading(tab, 'Log in').waitFor();
    await tab
      .getByRole('alert')
      .getByText(/session has expired/)
      .waitFor();
  }
  await expectAccessible(tabs[0]);
  await logIn(tabs[0], user);
  await seesTokenOf(tabs[1], user);
  expect(tabs.map(pathOf)).toEqual(['/', '/?sort=a%26b#top']);
});

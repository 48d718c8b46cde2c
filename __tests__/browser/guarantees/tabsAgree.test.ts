import { logIn, logOut, openTab, pathOf, seesLoggedOut, storageOf } from '../../support/browser';
import { freeze, seesTokenOf, stopClock, useComputers } from './computer';

const newComputer = useComputers();

async function expectOnly(page, user, { not: previous }) {
  await seesTokenOf(page, user);
  const everything = JSON.stringify([await page.content(), await storageOf(page)]);
  expect(everything).not.toContain(previous.name);
  expect(everything).not.toContain(previous.email);
}

test('login, logout and the next user reach every tab with no wait on a timer', async () => {
  const { profile, user, createUser } = await newComputer();
  const next = await createUser('Grace Hopper');
  await profile.clock.install();
  const [first, second] = [await openTab(profile), await openTab(profile)];
  const atLogin = await openTab(profile, `/login?next=${encodeURIComponent('/?from=mail')}`);
  const tabs = [first, second, atLogin];
  await Promise.all(tabs.map(seesLoggedOut));

  await stopClock(first);
  await logIn(first, user);
  await Promise.all(tabs.map((tab) => seesTokenOf(tab, user)));
  expect(pathOf(atLogin)).toBe('/?from=mail');

  await logOut(second);
  await Promise.all(tabs.map(seesLoggedOut));

  await profile.clock.resume();
  await stopClock(first);
  await logIn(second, next);
  for (const tab of tabs) await expectOnly(tab, next, { not: user });
});

test('a tab that was frozen through a change of user wakes as the new one', async () => {
  const { profile, user, createUser, loggedInTab } = await newComputer();
  const next = await createUser('Grace Hopper');
  const frozen = await loggedInTab();
  const page = await openTab(profile);
  await seesTokenOf(page, user);
  const thaw = await freeze(frozen);

  await logOut(page);
  await logIn(page, next);
  await thaw();
  for (const tab of [frozen, page]) await expectOnly(tab, next, { not: user });
});

test.each([
  ['a refresh', (page) => page.clock.fastForward(250_000)],
  ['a reload', (page) => page.reload()],
])('when %s finds another user’s cookie, every tab becomes that user', async (_, discover) => {
  const { profile, user, createUser, swapCookie, loggedInTab } = await newComputer();
  const next = await createUser('Grace Hopper');
  await profile.clock.install();
  const tabs = [await loggedInTab(), await openTab(profile)];
  await seesTokenOf(tabs[1], user);

  await swapCookie(next);
  await discover(tabs[0]);
  for (const tab of tabs) await expectOnly(tab, next, { not: user });
});

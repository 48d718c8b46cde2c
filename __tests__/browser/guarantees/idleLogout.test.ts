import { button, eventually, expectAccessible, logIn, openTab } from '../../support/browser';
import { pathOf, seesLoggedOut, seesUser, storageOf } from '../../support/browser';
import { lockIsFree, recordScreens, seesTokenOf, settle } from './computer';
import { shiftClock, stopClock, useComputers } from './computer';

const MINUTE = 60_000;
// The token outlasts every test, so that no request is under way when the clock jumps.
const newComputer = useComputers({ IDLE_TIMEOUT: 600, ACCESS_TOKEN_TTL: 86_400 });

const warning = (page) => page.getByRole('alertdialog', { name: 'Are you still there?' });
const seesIdleReason = (page) =>
  page
    .getByRole('alert')
    .getByText(/inactivity/)
    .waitFor();

async function openTabs(...otherPaths) {
  const computer = await newComputer();
  await computer.profile.clock.install();
  const tabs = [await computer.loggedInTab()];
  for (const path of otherPaths) {
    tabs.push(await openTab(computer.profile, path));
    await seesTokenOf(tabs.at(-1), computer.user);
  }
  await lockIsFree(tabs[0]);
  const passMinutes = (minutes) => computer.profile.clock.fastForward(minutes * MINUTE);
  return { ...computer, tabs, page: tabs[0], passMinutes };
}

test('every tab is warned, then logged out with the reason, and finds its way back', async () => {
  const { profile, user, accepts, tabs, passMinutes } = await openTabs('/?page=2');
  const cookies = await profile.cookies();
  await passMinutes(9);
  for (const tab of tabs) await warning(tab).waitFor();

  await passMinutes(1);
  for (const tab of tabs) await seesIdleReason(tab);
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
  await logIn(tabs[1], user);
  expect(pathOf(tabs[1])).toBe('/?page=2');
});

test('input in one tab keeps the others logged in', async () => {
  const { user, tabs, passMinutes } = await openTabs('/');
  const [busy, untouched] = tabs;
  for (const input of [() => busy.keyboard.press('Shift'), () => busy.mouse.move(9, 99)]) {
    await passMinutes(7);
    const before = await storageOf(untouched);
    await input();
    await eventually(async () => expect(await storageOf(untouched)).not.toEqual(before));
  }
  await passMinutes(7);
  await settle();
  await seesUser(untouched, user.name);
  expect(await warning(untouched).count()).toBe(0);
});

test('the warning is accessible, and "Stay signed in" answers it for every tab', async () => {
  const { user, tabs, page, passMinutes } = await openTabs('/');
  await button(page, 'Log out').focus();
  await passMinutes(9);
  for (const tab of tabs) await warning(tab).waitFor();
  await expectAccessible(page);
  const focused = () => page.evaluate(() => document.activeElement.textContent);
  expect(await focused()).toBe('Stay signed in');

  await page.keyboard.press('Enter');
  for (const tab of tabs) await warning(tab).waitFor({ state: 'detached' });
  expect(await focused()).toBe('Log out');

  await passMinutes(9);
  await warning(page).waitFor();
  await page.keyboard.press('Escape');
  for (const tab of tabs) await warning(tab).waitFor({ state: 'detached' });
  await seesUser(page, user.name);

  await passMinutes(9);
  await button(page, 'Log out now').click();
  for (const tab of tabs) await seesLoggedOut(tab);
});

test('sleep counts, and the touch that wakes the device comes too late', async () => {
  const { page } = await openTabs();
  await stopClock(page);
  await shiftClock(page, 60 * MINUTE);
  await page.keyboard.press('Shift');
  await page.clock.resume();
  await seesIdleReason(page);
});

test('neither a reload nor setting the clock back gains any time', async () => {
  const { user, page, passMinutes } = await openTabs();
  await passMinutes(6);
  await page.reload();
  await seesTokenOf(page, user);
  await shiftClock(page, -60 * MINUTE);
  await passMinutes(4);
  await seesIdleReason(page);
});

test('a visit after the time has run out never shows the user', async () => {
  const { profile, user, accepts, page, passMinutes } = await openTabs();
  const cookies = await profile.cookies();
  await page.close();
  await passMinutes(11);

  const screens = await recordScreens(profile);
  await seesIdleReason(await openTab(profile));
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
  expect(screens.join()).toContain('inactivity');
  expect(screens.join()).not.toContain(user.name);
});

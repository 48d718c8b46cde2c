import { button, eventually, expectAccessible, logIn, logOut } from '../../support/browser';
import { openTab, seesLoggedOut, storageOf } from '../../support/browser';
import { freeze, notice, recordScreens, seesTokenOf, settle, useComputers } from './computer';
import { json, SIGN_OUT } from './network';

const newComputer = useComputers();
const pending = (page) => notice(page, /server has not confirmed/);

test('a logout ends the login on the server', async () => {
  const { profile, accepts, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const cookies = await profile.cookies();
  expect(await accepts(cookies)).toBe(true);
  await logOut(page);
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('offline, the user is told, and the logout goes through on reconnection', async () => {
  const { profile, accepts, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const cookies = await profile.cookies();
  await profile.setOffline(true);
  await logOut(page);
  await pending(page).waitFor();
  await expectAccessible(page);
  expect(await accepts(cookies)).toBe(true);

  await profile.setOffline(false);
  await pending(page).waitFor({ state: 'detached' });
  expect(await accepts(cookies)).toBe(false);
});

test.each([
  ['a 503', json(503, {})],
  ['a captive portal’s 200', { status: 200, body: '<h1>Buy Wi-Fi</h1>' }],
])('%s is not taken for a confirmation', async (_, reply) => {
  const { network, profile, accepts, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const cookies = await profile.cookies();
  network.answer(SIGN_OUT, reply, 1);
  await logOut(page);
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('a marker with no secret outlives the tab, and stops the cookie from logging in', async () => {
  const { network, profile, user, accepts, loggedInTab } = await newComputer();
  const first = await loggedInTab();
  const cookies = await profile.cookies();
  network.cut(SIGN_OUT);
  await logOut(first);
  await first.close();

  const screens = await recordScreens(profile);
  const page = await openTab(profile);
  await pending(page).waitFor();
  expect(await accepts(await profile.cookies())).toBe(true);
  expect(await storageOf(page)).toEqual({
    'saga-auth:login': expect.stringMatching(/^revoking:\w{1,14}$/),
  });

  await button(page, 'Retry now').click();
  network.mend(SIGN_OUT);
  await pending(page).waitFor({ state: 'detached' });
  await seesLoggedOut(page);
  expect(await accepts(cookies)).toBe(false);
  expect(await storageOf(page)).toEqual({});
  expect(screens.join()).not.toContain(user.name);
});

test('the marker outlives a wipe of storage', async () => {
  const { network, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  network.cut(SIGN_OUT);
  await logOut(page);
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await pending(page).waitFor();
  await seesLoggedOut(page);
});

test.each([
  ['request', 'holdRequest'],
  ['reply', 'holdReply'],
])('a revocation’s delayed %s does not end a newer login', async (_, hold) => {
  const { network, profile, user, accepts, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  const oldCookies = await profile.cookies();
  const held = network[hold](SIGN_OUT);
  await logOut(page);
  const deliver = await held;

  await logIn(page, user);
  deliver();
  await settle();
  expect(await pending(page).count()).toBe(0);
  expect(await accepts(oldCookies)).toBe(false);
  expect(await accepts(await profile.cookies())).toBe(true);
});

test('nor does the reply to a frozen tab, which cannot call its request off', async () => {
  const { network, profile, user, accepts, loggedInTab } = await newComputer();
  const frozen = await loggedInTab();
  const held = network.holdReply(SIGN_OUT);
  await logOut(frozen);
  const deliver = await held;
  const thaw = await freeze(frozen);

  await logIn(await openTab(profile, '/login'), user);
  deliver();
  await settle();
  await thaw();
  expect(await accepts(await profile.cookies())).toBe(true);
  await seesTokenOf(frozen, user);
});

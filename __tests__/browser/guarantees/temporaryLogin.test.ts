import { button, eventually, expectAccessible, logIn } from '../../support/browser';
import { logOut, openTab, seesLoggedOut } from '../../support/browser';
import { lockIsFree, seesTokenOf, settle, useComputers } from './computer';
import { SIGN_OUT } from './network';
import { box, cookiesOf, logInForNow } from './temporary';

const MINUTE = 60_000;
const newComputer = useComputers({ IDLE_TIMEOUT: 600, ACCESS_TOKEN_TTL: 86_400 });

test('an untick before the scripts arrive counts', async () => {
  const { profile, user } = await newComputer();
  const page = await profile.newPage();
  let sendScripts;
  const allowed = new Promise((resolve) => (sendScripts = resolve));
  await page.route('**/*.js', (route) => allowed.then(() => route.continue()));
  await page.goto('/login', { waitUntil: 'commit' });
  await box(page).uncheck();
  sendScripts();
  await page.waitForLoadState();
  await expectAccessible(page);
  await logIn(page, user);

  expect(new Set((await cookiesOf(profile)).map(({ expires }) => expires))).toEqual(new Set([-1]));
  await eventually(async () => expect(await page.evaluate(() => localStorage.length)).toBe(0));
});

test('a logout that the server has not heard of is final, and is delivered later', async () => {
  const { network, profile, user, accepts } = await newComputer();
  const page = await logInForNow(profile, user);
  const cookies = await profile.cookies();
  network.cut(SIGN_OUT);
  await logOut(page);
  await page.reload();
  await settle();
  await seesLoggedOut(page);
  await button(page, 'Retry now').click();
  network.mend(SIGN_OUT);
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('neither a reload nor a new tab escapes the idle time', async () => {
  const { profile, user, accepts } = await newComputer();
  await profile.clock.install();
  const page = await logInForNow(profile, user);
  const cookies = await profile.cookies();
  await lockIsFree(page);
  await profile.clock.fastForward(6 * MINUTE);
  await page.reload();
  await seesTokenOf(page, user);
  await page.close();

  await profile.clock.fastForward(6 * MINUTE);
  const next = await openTab(profile, '/');
  await next.getByText(/inactivity/).waitFor();
  await eventually(async () => expect(await accepts(cookies)).toBe(false));
});

test('a kept login that the cookie turns into a temporary one leaves localStorage', async () => {
  const { user, swapCookie, loggedInTab } = await newComputer();
  const page = await loggedInTab();
  await swapCookie({ ...user, rememberMe: false });
  await page.reload();
  await seesTokenOf(page, user);
  await eventually(async () => expect(await page.evaluate(() => localStorage.length)).toBe(0));
});

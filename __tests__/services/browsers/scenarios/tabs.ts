import { settle } from '../../../browser/guarantees/computer';
import { SIGN_IN, SIGN_OUT, TOKEN } from '../../../browser/guarantees/network';
import { eventually } from '../../../support/browser';
import { ELSEWHERE } from '../computer';

/** The guarantees that depend on tabs, by their numbers in docs/guarantees.md. */
export function tabs(computers) {
  test('1: neither a late refresh nor Back undoes a logout in another tab', async () => {
    const { network, user, open, logIn } = await computers.bundled();
    const left = await logIn(user);
    await left.goto(ELSEWHERE);
    const first = await open();
    await first.seesTokenOf(user);
    const held = network.holdReply(TOKEN);
    const second = await open();
    const deliver = await held;

    await first.click('Log out');
    await second.seesLoggedOut();
    deliver();
    await left.run(() => void setTimeout(() => history.back()));
    await settle();
    for (const tab of [left, first, second]) {
      await tab.seesLoggedOut();
      expect(await tab.text()).not.toContain(user.name);
    }
    await eventually(async () => expect(await first.storage()).toEqual({}));
  });

  test('1: a login that is under way does not outlive a logout in another tab', async () => {
    const { network, user, open } = await computers.bundled();
    const tab = await open('/login');
    const held = network.holdReply(SIGN_IN);
    await tab.submitLogin(user);
    const deliver = await held;

    await open('/logout');
    await eventually(() => expect(network.requests(SIGN_OUT)).not.toEqual([]));
    deliver();
    await settle();
    await tab.reload();
    await settle();
    await tab.seesLoggedOut();
    expect(network.requests(TOKEN)).toEqual([]);
  });

  test('1: a refresh that a logout has called off sets no cookie', async () => {
    const { api, network, user, logIn, holdReply } = await computers.singleUse({
      keptIn: 'cookie',
    });
    const tab = await logIn(user);
    const held = holdReply('POST /api/token/refresh');
    await tab.reload();
    const deliver = await held;
    await tab.click('Log out');
    await eventually(() => expect(api.log).toContain('POST /api/token/invalidate 200'));
    await eventually(async () => expect(await tab.storage()).toEqual({}));

    deliver();
    await settle();
    await tab.goto(ELSEWHERE);
    // The app and the API are on one host, so the app's server is sent the API's cookies too.
    expect(network.requests(ELSEWHERE).at(-1).headers.cookie).toBeUndefined();
  });

  test('2: the next tab to open finishes a logout that could not reach the server', async () => {
    const { network, user, open, logIn, isAliveOnServer } = await computers.bundled();
    await open(ELSEWHERE);
    const first = await logIn(user);
    network.cut(SIGN_OUT);
    await first.click('Log out');
    await first.sees('server has not confirmed');
    await first.close();

    const next = await open();
    await next.sees('server has not confirmed');
    await next.seesLoggedOut();
    expect(await isAliveOnServer()).toBe(true);
    network.mend(SIGN_OUT);
    await eventually(async () => {
      await next.run(() => dispatchEvent(new Event('online')));
      expect(await isAliveOnServer()).toBe(false);
    });
  });

  test('3: three tabs renew again and again, and spend no refresh token twice', async () => {
    const { api, user, open, logIn } = await computers.singleUse({ ttl: 3 });
    const all = [await logIn(user), await open(), await open()];
    const before = api.log.length;
    await eventually(() => expect(api.log.length).toBeGreaterThan(before + 3));
    for (const tab of all) await tab.seesUser(user);
    expect(api.log.filter((line) => !line.endsWith(' 200'))).toEqual([]);
  });

  test('3: a tab that closes in mid-refresh holds no one up', async () => {
    const { network, user, open, logIn } = await computers.bundled();
    const closing = await logIn(user);
    const held = network.holdReply(TOKEN);
    await closing.reload();
    await held;
    const waiting = await open();
    await waiting.seesUser(user);
    await closing.close();
    await waiting.seesTokenOf(user);
  });

  test('4: login, logout and the next user reach every tab', async () => {
    const { user, createUser, open, logIn } = await computers.bundled();
    const next = await createUser('Grace Hopper');
    const other = await open();
    await other.seesLoggedOut();
    const tab = await logIn(user);
    await other.seesTokenOf(user);

    await other.click('Log out');
    await tab.seesLoggedOut();
    await other.click('Log in');
    await other.submitLogin(next);
    await tab.seesTokenOf(next);
    expect(JSON.stringify([await tab.text(), await tab.storage()])).not.toContain(user.name);
  });

  test('8: every tab is warned, one answers for all, and all are logged out', async () => {
    const { user, open, logIn, isAliveOnServer } = await computers.bundled();
    const all = [await logIn(user), await open()];
    await all[1].seesTokenOf(user);

    /** To the app, a clock that jumps forward is a device that slept. */
    async function beIdleFor(seconds) {
      await settle();
      const lastInput = Number((await all[0].storage())['saga-auth:activity'].split(':')[1]);
      const shift = lastInput + seconds * 1000 - Date.now();
      for (const tab of all) {
        await tab.run((shift) => void (Date.now = () => new Date().getTime() + shift), shift);
      }
    }
    await beIdleFor(3541);
    for (const tab of all) await tab.sees('Are you still there?');
    await all[1].click('Stay signed in');
    for (const tab of all) await eventually(async () => expect(await tab.text('dialog')).toBe(''));

    await beIdleFor(7200);
    for (const tab of all) await tab.sees('inactivity');
    await eventually(async () => expect(await isAliveOnServer()).toBe(false));
  });
}

import { setTimeout as delay } from 'node:timers/promises';
import { eventually } from '../../../support/browser';

/** With the browser's own setting, which takes away cookies, storage and Web Locks together. */
export function siteDataBlocked(computers) {
  test('a slow login works, is renewed, and is revoked at logout', async () => {
    const { api, user, open, holdReply } = await computers.singleUse({ ttl: 3 });
    const tab = await open('/login');
    const held = holdReply('POST /api/login_check');
    await tab.submitLogin(user);
    const deliver = await held;
    await delay(1500);
    deliver();
    await tab.seesUser(user);
    await tab.sees('storage is blocked');

    await eventually(() => expect(api.log).toContain('POST /api/token/refresh 200'));
    await tab.click('Log out');
    await eventually(() => expect(api.log).toContain('POST /api/token/invalidate 200'));
  });

  test('a login that needs a cookie says so', async () => {
    const { user, open } = await computers.bundled();
    const tab = await open('/login');
    await tab.submitLogin(user);
    await tab.sees('Logging in needs cookies');
  });
}

import { createPlatform } from '../../src/platform/platform';
import { createBrowser } from '../model/browser';
import { createScheduler } from '../model/scheduler';

function refuse(): never {
  throw new DOMException('Site data is blocked.', 'SecurityError');
}

/** Tabs whose storage and Web Locks refuse, as Chromium's do when site data is blocked. */
function openTabs(count, seed) {
  const random = () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const scheduler = createScheduler(() => {});
  const browser = createBrowser(scheduler, { apis: 'channel', lag: 200, clockError: 0 }, random);
  const locks = { request: async () => refuse() };
  const open = () => createPlatform({ ...browser.openTab().host, storage: refuse, locks });
  return { scheduler, open, tabs: Array.from({ length: count }, open) };
}

const SEEDS = [1, 22, 333, 4444, 55_555];

test.each(SEEDS)('writes that cross leave all tabs with one value (%i)', async (seed) => {
  const { scheduler, tabs, open } = openTabs(3, seed);
  tabs.forEach(({ storage }, index) => storage.set('key', `from ${index}`));
  tabs.push(open());
  await scheduler.pass(1000);
  const values = new Set(tabs.map(({ storage }) => storage.get('key')));
  expect([...values]).toEqual([expect.stringMatching(/^from/)]);
});

test.each(SEEDS)('the lock has one holder at a time, and all get a turn (%i)', async (seed) => {
  const { scheduler, tabs } = openTabs(2, seed);
  const events = [];
  // The first tab asks twice, as it does for a login and for the clean-up of that login's marker.
  for (const { lock } of [tabs[0], ...tabs]) {
    const release = lock(14_000, {
      onGranted() {
        events.push('start');
        scheduler.after(800, null, () => (events.push('end'), release()));
      },
      onLost: () => events.push('lost'),
    });
  }
  await new Promise(setImmediate);
  await scheduler.pass(10_000);
  expect(events.join(' ')).toBe('start end start end start end');
});

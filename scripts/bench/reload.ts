import type { BrowserContext } from 'playwright-core';
import { openSlowPage, whenSeen } from './slowPage';

const NAME = 'Ada Lovelace';
export const EMAIL = 'ada@example.test';
export const PASSWORD = 'quiet heron by the mill pond';

export async function register(profile: BrowserContext) {
  const page = await profile.newPage();
  await page.goto('/register');
  await page.locator('[autocomplete=name]').fill(NAME);
  await page.locator('[autocomplete~=username]').fill(EMAIL);
  await page.locator('[autocomplete=new-password]').fill(PASSWORD);
  await page.locator('form [type=submit]').click();
  await page.locator('header').getByText(NAME).waitFor();
  await page.close();
}

/** Loads the home page with every API request held until the name is painted, then lets them go. */
export async function signedInReload(profile: BrowserContext) {
  const { page, devTools } = await openSlowPage(profile);
  // Unlike Playwright's own routing, this leaves the cache on.
  await devTools.send('Fetch.enable', { patterns: [{ urlPattern: '*/api/*' }] });
  let held = 0;
  devTools.on('Fetch.requestPaused', () => held++);

  await page.goto('/', { waitUntil: 'commit' });
  const { name } = await whenSeen(page, 'name');
  await page.locator('header').getByText(NAME).waitFor();
  if (held === 0) throw new Error('No API request was held, so this would prove nothing.');

  await devTools.send('Fetch.disable');
  await page.getByText('Renews in').waitFor();
  const { layoutShift } = await whenSeen(page);
  await page.close();
  return { name, layoutShift };
}

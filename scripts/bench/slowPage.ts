import type { BrowserContext, Page } from 'playwright-core';

/** What probe.js records. */
interface Seen {
  form: number;
  live: number;
  name: number;
  layoutShift: number;
}

const NETWORK = {
  offline: false,
  latency: 150,
  downloadThroughput: 1_600_000 / 8,
  uploadThroughput: 750_000 / 8,
};
const CPU_SLOWDOWN = 4;

/** A tab on a slow phone, with the probe in it. */
export async function openSlowPage(profile: BrowserContext) {
  const page = await profile.newPage();
  // A new window keeps the browser busy for a moment, which would be charged to the page.
  await new Promise((resolve) => setTimeout(resolve, 2000));
  await page.addInitScript({ path: 'scripts/bench/probe.js' });
  const devTools = await profile.newCDPSession(page);
  await devTools.send('Network.enable');
  await devTools.send('Network.emulateNetworkConditions', NETWORK);
  await devTools.send('Emulation.setCPUThrottlingRate', { rate: CPU_SLOWDOWN });
  return { page, devTools };
}

/** Polls from outside, and seldom, so as to take no time from the page while it loads. */
export async function whenSeen(page: Page, ...events: (keyof Seen)[]) {
  for (let attempt = 0; attempt < 15; attempt++) {
    await new Promise((resolve) => setTimeout(resolve, 2000));
    const seen = await page.evaluate<Seen>('window.seen');
    if (events.every((event) => event in seen)) return seen;
  }
  throw new Error(`${page.url()} never reached: ${events.join(', ')}.`);
}

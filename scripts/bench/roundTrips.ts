import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { chromium, type Browser } from 'playwright-core';
import { findOrInstallChrome } from '../chrome';
import { median, milliseconds } from './figures';
import { PROBE } from './notes';
import { EMAIL, PASSWORD, register } from './reload';
import type { Row } from './server';
import { startProduct } from './sites';

const LATENCY = 600;
const RUNS = 7;
const TYPING_TIME = 2000;

/** Delays every byte, each way. Chromium's own setting is a minimum, and would hide server time. */
async function startLink(siteUrl: string, latency: number) {
  function forward(from: Socket, to: Socket) {
    const later = (step: () => unknown) => (latency ? setTimeout(step, latency / 2) : step());
    from.setNoDelay().on('data', (bytes) => later(() => to.write(bytes)));
    from.on('close', () => later(() => to.end())).on('error', () => to.destroy());
  }
  const link = createServer((near) => {
    const far = connect(Number(new URL(siteUrl).port), '127.0.0.1');
    forward(near, far);
    forward(far, near);
  });
  await once(link.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://localhost:${(link.address() as AddressInfo).port}`,
    stop: () => link.close(),
  };
}

async function addNote(browser: Browser, baseURL: string) {
  const profile = await browser.newContext({ baseURL });
  await register(profile);
  const page = await profile.newPage();
  await page.goto('/notes');
  await page.getByLabel('New note').fill('Water the plants');
  await page.getByRole('button', { name: 'Add note' }).click();
  await page.locator('main li').waitFor();
  await profile.close();
}

/** A first visit that logs in on the way to /notes, and then reloads it. */
async function timeFirstNote(browser: Browser, baseURL: string) {
  const profile = await browser.newContext({ baseURL });
  const page = await profile.newPage();
  await page.addInitScript(PROBE);
  await page.addInitScript(
    `addEventListener('click', (event) => (window.clickedAt = event.timeStamp))`,
  );
  await page.goto('/notes');
  await page.locator('[autocomplete~=username]').fill(EMAIL);
  await page.locator('[autocomplete=current-password]').fill(PASSWORD);
  await delay(TYPING_TIME);
  await page.locator('form [type=submit]').click();
  const login = await page.evaluate<number>('listShown.then((at) => at - window.clickedAt)');

  await delay(1000);
  await page.reload({ waitUntil: 'commit' });
  const reload = await page.evaluate<number>('window.listShown');
  await profile.close();
  return { login, reload };
}

export async function benchRoundTrips(): Promise<Row[]> {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  const site = await startProduct(folder);
  const [near, far] = [await startLink(site.url, 0), await startLink(site.url, LATENCY)];
  let browser: Browser | undefined;
  try {
    browser = await chromium.launch({ executablePath: findOrInstallChrome() });
    await addNote(browser, site.url);
    // In turns, so that noise hits both alike.
    const runs: Record<'near' | 'far', Record<'login' | 'reload', number>>[] = [];
    for (let run = 0; run < RUNS; run++) {
      runs.push({
        near: await timeFirstNote(browser, near.url),
        far: await timeFirstNote(browser, far.url),
      });
    }
    const row = (after: string, figure: 'login' | 'reload', target: number) => {
      const baseline = median(runs.map((run) => run.near[figure]));
      const result = median(runs.map((run) => run.far[figure]));
      const trips = ((result - baseline) / LATENCY).toFixed(1);
      return {
        measure: `First note after ${after}, ${LATENCY} ms of latency`,
        baseline: `${milliseconds(baseline)} with none`,
        result: `${milliseconds(result)} (${trips} round trips)`,
        target: `≤ ${target.toFixed(1)}`,
        met: Number(trips) <= target,
      };
    };
    return [row('"Log in"', 'login', 2), row('a reload', 'reload', 3)];
  } finally {
    await browser?.close();
    for (const each of [near, far, site]) await each.stop();
    rmSync(folder, { recursive: true });
  }
}

import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Libsql from 'libsql';
import { chromium, type Browser, type BrowserContext } from 'playwright-core';
import { findOrInstallChrome } from '../chrome';
import { median } from './figures';
import { register } from './reload';
import type { Row } from './server';
import { startProduct } from './sites';

const [FEW, MANY] = [300, 30_000];
const RUNS = 21;
const KEYS = 'The quick brown fox jumps over the lazy dog';
const TARGET = 1.2;

export async function benchNotes(): Promise<Row[]> {
  const cleanUps: (() => unknown)[] = [];
  try {
    const browser = await chromium.launch({ executablePath: findOrInstallChrome() });
    cleanUps.push(() => browser.close());
    const few = await userWith(FEW, browser, cleanUps);
    const many = await userWith(MANY, browser, cleanUps);

    // In turns, so that noise hits both alike. The first only warms up.
    const runs = [];
    for (let run = 0; run <= RUNS; run++) runs.push([await visit(few), await visit(many)] as const);
    const counted = runs.slice(1);
    const row = (measure: string, figure: 'load' | 'key') => {
      const baseline = median(counted.map(([times]) => times[figure]));
      const result = median(counted.map(([, times]) => times[figure]));
      return {
        measure: `${measure}, ${MANY.toLocaleString('en')} notes`,
        baseline: `${baseline.toFixed(1)} ms at ${FEW}`,
        result: `${result.toFixed(1)} ms (${(result / baseline).toFixed(2)}×)`,
        target: `≤ ${TARGET}×`,
        met: result / baseline <= TARGET,
      };
    };
    return [row('List shown', 'load'), row('One key typed', 'key')];
  } finally {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  }
}

/** Each on a server of its own, so that a query which reads the whole table would show. */
async function userWith(count: number, browser: Browser, cleanUps: (() => unknown)[]) {
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  cleanUps.push(() => rmSync(folder, { recursive: true }));
  const site = await startProduct(folder);
  cleanUps.push(() => site.stop());
  const profile = await browser.newContext({ baseURL: site.url });
  await register(profile);

  const database = new Libsql(join(folder, 'data/app.db'), { timeout: 10_000 });
  const insert = database.prepare(
    'insert into note (userId, id, text, createdAt) select id, ?, ?, ? from user',
  );
  database.exec('begin');
  for (let index = 0; index < count; index++) {
    insert.run(randomUUID(), `${KEYS} ${index}`, new Date(1e12 + index * 60_000).toISOString());
  }
  database.exec('commit; pragma wal_checkpoint(truncate)');
  database.close();
  return profile;
}

/** Notes when the list's first frame has been drawn. */
export const PROBE = `window.listShown = new Promise((resolve) => {
  const check = () => document.querySelector('main li')
    ? setTimeout(() => resolve(performance.now()))
    : requestAnimationFrame(check);
  requestAnimationFrame(check);
})`;

/** Types into the field, with the layout after each key, and gives the mean time of one. */
const TYPING = `(async () => {
  const start = performance.now();
  for (const key of ${JSON.stringify(KEYS)}) {
    document.execCommand('insertText', false, key);
    await scheduler.yield();
    document.body.getBoundingClientRect();
  }
  return (performance.now() - start) / ${KEYS.length};
})()`;

async function visit(profile: BrowserContext) {
  const page = await profile.newPage();
  await page.addInitScript(PROBE);
  await page.goto('/notes', { waitUntil: 'commit' });
  const load = await page.evaluate<number>('window.listShown');

  const field = page.getByLabel('New note');
  await field.fill('');
  const key = await page.evaluate<number>(TYPING);
  if ((await field.inputValue()) !== KEYS) throw new Error('The keys did not reach the field.');
  await page.close();
  return { load, key };
}

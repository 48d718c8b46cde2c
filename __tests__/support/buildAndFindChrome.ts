import { chromium } from 'playwright-core';
import { findHeadlessShell, findOrInstallChrome } from '../../scripts/chrome';
import buildIfStale from './build';

/** Every new window would load the address bar's pop-ups as web pages: half of a test's work. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'WebUIOmniboxFullPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];

/** Chrome heeds only the last `--disable-features`, so ours has to repeat Playwright's. */
async function disabledFeatures(executablePath) {
  const browser = await chromium.launchServer({ executablePath, host: '127.0.0.1' });
  const usual = browser.process().spawnargs.find((arg) => arg.startsWith('--disable-features='));
  await browser.kill();
  return [usual?.split('=')[1] ?? [], UNUSED_FEATURES].flat().join();
}

export default async function buildAndFindChrome() {
  buildIfStale();
  const chrome = findOrInstallChrome();
  process.env.LIGHT_CHROME_PATH ??= process.env.CHROME_PATH || (findHeadlessShell() ?? chrome);
  process.env.CHROME_PATH = chrome;
  process.env.CHROME_DISABLED_FEATURES = await disabledFeatures(process.env.CHROME_PATH);
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startProgram } from './program';

// Node's own `require`: Puppeteer loads parts of itself in ways that Jest's sandbox refuses.
const load = process.getBuiltinModule('module').createRequire(__filename);
const puppeteer = load('puppeteer-core');
const { createProfile } = load('@puppeteer/browsers');

/** `puppeteer.launch` would put all tabs in one process, where storage never lags. */
export async function startFirefox({ folder, blockSiteData, onStop }) {
  const preferences = {
    'fission.webContentIsolationStrategy': 1,
    'dom.ipc.processPrelaunch.enabled': false,
    ...(blockSiteData && { 'network.cookie.cookieBehavior': 2 }),
  };
  await createProfile('firefox', { path: folder, preferences });
  const args = ['--headless', '--no-remote', '--profile', folder, '--remote-debugging-port=0'];
  const firefox = await startProgram('firefox-esr', args, { HOME: folder });
  onStop(firefox.stop);
  const browserWSEndpoint = `${await firefox.prints(/(ws:\/\/\S+)\s/)}/session`;
  const browser = await puppeteer.connect({ browserWSEndpoint, protocol: 'webDriverBiDi' });
  onStop(() => browser.disconnect());
  return () => newProfile(browser);
}

export async function startChromium({ folder, blockSiteData, onStop }) {
  const profile = { default_content_setting_values: { cookies: blockSiteData ? 2 : 1 } };
  mkdirSync(join(folder, 'Default'));
  writeFileSync(join(folder, 'Default/Preferences'), JSON.stringify({ profile }));
  const browser = await puppeteer.launch({
    executablePath: process.env.CHROME_PATH,
    userDataDir: folder,
    timeout: 90_000,
    args: [
      `--disable-features=${process.env.CHROME_DISABLED_FEATURES}`,
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
    ],
  });
  onStop(() => browser.close());
  return () => newProfile(browser);
}

async function newProfile(browser) {
  const context = await browser.createBrowserContext();
  return { newWindow: async () => controls(await context.newPage()), close: () => context.close() };
}

const controls = (page) => ({
  evaluate: (code) => page.evaluate(code),
  async click(x, y) {
    await page.bringToFront();
    await page.mouse.click(x, y);
  },
  type: (text) => page.keyboard.type(text),
  show: () => page.bringToFront(),
  screenshot: () => page.screenshot(),
  close: () => page.close(),
});

import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

const PATIENCE = 30_000;
/** A test's page is gone before optimising its code could pay off. */
const FOR_SHORT_LIVES = ['--disable-gpu', '--js-flags=--no-opt --no-maglev --single-threaded-gc'];
const AXE = readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8');

/** With no GPU, the blur behind a dialog takes more work than the rest of the page. */
function skipBlur() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync('::backdrop { backdrop-filter: none !important }');
  document.adoptedStyleSheets = [sheet];
}

/**
 * One browser for the test file. The result opens a profile: tabs that share cookies and storage,
 * like one person's computer. A test fails if any of its pages throws or breaks the CSP.
 */
export function useBrowser(launchOptions = {}) {
  let browser;
  let faults = [];

  beforeAll(async () => {
    const { LIGHT_CHROME_PATH: executablePath, CHROME_DISABLED_FEATURES: features } = process.env;
    const args = [`--disable-features=${features}`, ...FOR_SHORT_LIVES];
    browser = await globalThis.chromium.launch({ executablePath, args, ...launchOptions });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((profile) => profile.close()));
    const found = faults;
    faults = [];
    expect(found).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function newProfile(baseURL, options = {}) {
    const profile = await browser.newContext({ baseURL, ...options });
    profile.setDefaultTimeout(PATIENCE);
    await profile.addInitScript(skipBlur);
    profile.on('weberror', (event) => faults.push(event.error().stack));
    profile.on('console', (message) => {
      if (/Content.Security.Policy|Saga \w* crashed/.test(message.text()))
        faults.push(message.text());
    });
    return profile;
  };
}

export async function openTab(profile, path = '/') {
  const page = await profile.newPage();
  await page.goto(path);
  return page;
}

/** Retries `assertion` until it holds. */
export async function eventually(assertion) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await delay(50)) {
    try {
      return await assertion();
    } catch {
      // The last attempt, below, reports the failure.
    }
  }
  return assertion();
}

export function newUser(name = 'Ada Lovelace') {
  return { name, email: `${randomUUID()}@example.test`, password: `quiet heron ${randomUUID()}` };
}

export const button = (page, name) => page.getByRole('button', { name, exact: true });
export const field = (page, label) => page.getByLabel(label, { exact: true });
export const heading = (page, name) => page.getByRole('heading', { level: 1, name });
export const pathOf = (page) => page.url().slice(new URL(page.url()).origin.length);
export const storageOf = (page) => page.evaluate(() => ({ ...localStorage, ...sessionStorage }));

export const seesUser = (page, name) => page.locator('header').getByText(name).waitFor();
export const seesLoggedOut = (page) =>
  page.locator('header').getByRole('link', { name: 'Log in' }).waitFor();

export async function register(page, user = newUser()) {
  if (!page.url().includes('/register')) await page.goto('/register');
  await field(page, 'Name').fill(user.name);
  await field(page, 'Email').fill(user.email);
  await field(page, 'Password').fill(user.password);
  await button(page, 'Create account').click();
  await seesUser(page, user.name);
  return user;
}

/** Goes to the login page, without a reload if the app is open, and submits the form. */
export async function submitLogin(page, { email, username = email, password }) {
  if (page.url() === 'about:blank') await page.goto('/login');
  if (!page.url().includes('/login')) await page.getByRole('link', { name: 'Log in' }).click();
  await page.locator('[autocomplete~=username]').fill(username);
  await field(page, 'Password').fill(password);
  await button(page, 'Log in').click();
}

export async function logIn(page, user) {
  await submitLogin(page, user);
  await seesUser(page, user.name);
}

export async function logOut(page) {
  await button(page, 'Log out').click();
  await seesLoggedOut(page);
}

/** Runs in the page. Describing every check that passed would take longer than the checks. */
async function findViolations() {
  const rules = { 'target-size': { enabled: true } };
  const { violations } = await window.axe.run({ rules, resultTypes: ['violations'] });
  return violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)]);
}

/** Checks WCAG 2.2 AA, and that nothing overflows a small phone, in light and dark. */
export async function expectAccessible(page) {
  const size = page.viewportSize();
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  for (const [colorScheme, viewport] of [
    ['dark', { width: 320, height: 640 }],
    ['light', size],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(viewport);
    expect(await page.evaluate(findViolations)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(
      true,
    );
  }
}

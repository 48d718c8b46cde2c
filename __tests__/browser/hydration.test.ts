import { button, eventually, field, heading, openTab, pathOf } from '../support/browser';
import { seesUser } from '../support/browser';
import { recordScreens, seesTokenOf, settle, useComputers } from './guarantees/computer';
import { SIGN_IN, TOKEN } from './guarantees/network';

const newComputer = useComputers();

const isLive = (page) =>
  page
    .locator('form')
    .evaluate((form) => Object.keys(form).some((key) => key.startsWith('__react')));
const untilLive = (page) => eventually(async () => expect(await isLive(page)).toBe(true));

/** Opens `path` as a slow connection does: the scripts come only when `sendScripts` is called. */
async function openSlowly(profile, path, scripts = '**/*.js') {
  const page = await profile.newPage();
  let sendScripts;
  const allowed = new Promise((resolve) => (sendScripts = resolve));
  await page.route(scripts, (route) => allowed.then(() => route.continue()));
  await page.goto(path, { waitUntil: 'commit' });
  return { page, sendScripts };
}

async function type(page, { email, password }) {
  await field(page, 'Email').fill(email);
  await field(page, 'Password').pressSequentially(password);
}

async function autofillSilently(page, { email, password }) {
  await field(page, 'Email').evaluate((input, text) => (input.value = text), email);
  await field(page, 'Password').evaluate((input, text) => (input.value = text), password);
  await field(page, 'Password').focus();
}

/** Sums the layout shifts of the page so far, even those that follow an input. */
const layoutShift = (page) =>
  page.evaluate(() => {
    const observer = new PerformanceObserver(() => {});
    observer.observe({ type: 'layout-shift', buffered: true });
    return observer.takeRecords().reduce((sum, { value }) => sum + value, 0);
  });

test.each([
  ['typed', type],
  ['autofilled with no events', autofillSilently],
])('the form is in the HTML, and what is %s there is kept, with the focus', async (_, enter) => {
  const { profile, user } = await newComputer();
  const { page, sendScripts } = await openSlowly(profile, '/login');
  await enter(page, user);
  expect(await isLive(page)).toBe(false);

  sendScripts();
  await untilLive(page);
  expect(await field(page, 'Email').inputValue()).toBe(user.email);
  expect(await field(page, 'Password').inputValue()).toBe(user.password);
  expect(await layoutShift(page)).toBe(0);
  await page.keyboard.press('Enter');
  await seesUser(page, user.name);
});

test('an early Enter is honoured once, follows `next`, and puts nothing in a URL', async () => {
  const { network, profile, user } = await newComputer();
  const urls = [];
  profile.on('request', (request) => urls.push(request.url()));
  const { page, sendScripts } = await openSlowly(profile, '/login?next=%2F%3Fpage%3D2');
  await type(page, user);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  expect(await isLive(page)).toBe(false);

  sendScripts();
  await seesUser(page, user.name);
  expect(pathOf(page)).toBe('/?page=2');
  expect(network.requests(SIGN_IN)).toHaveLength(1);
  expect(urls.join()).not.toMatch(/heron|example\.test/);
});

/** What extensions do to a page as soon as it is there. Each runs in the page. */
const EXTENSIONS = {
  'a <div> beside the password': (input) => input.insertAdjacentHTML('afterend', '<div id=key>'),
  'elements all over': (input) => {
    for (const place of [input, input.form, input.form.firstChild, document.querySelector('main')])
      place.insertAdjacentHTML('beforebegin', '<x-icon><input></input></x-icon><div></div>');
    input.form.insertAdjacentHTML('beforeend', '<div id=key>');
  },
};
const REWRITES = {
  'a wrapper round the password': (input) => {
    const wrapper = input.parentNode.insertBefore(document.createElement('span'), input);
    wrapper.append(input);
    input.focus();
  },
  'a translation': () => {
    for (const label of document.querySelectorAll('h1, label'))
      label.innerHTML = `<font><font>${label.textContent} (es)</font></font>`;
  },
};

describe.each(Object.entries({ ...EXTENSIONS, ...REWRITES }))('after %s', (name, meddle) => {
  async function openMeddled() {
    const computer = await newComputer();
    const { page, sendScripts } = await openSlowly(computer.profile, '/login');
    await type(page, computer.user);
    await field(page, 'Password').evaluate(meddle);
    return { ...computer, page, sendScripts };
  }

  test('what was typed is kept, with the focus', async () => {
    const { page, user, sendScripts } = await openMeddled();
    const form = await page.waitForSelector('form');
    sendScripts();
    await untilLive(page);
    if (name in EXTENSIONS) {
      expect(await form.evaluate((it) => it.isConnected && !!it.querySelector('#key'))).toBe(true);
    }
    await page.keyboard.press('Enter');
    await seesUser(page, user.name);
  });

  test('an early Enter is honoured once', async () => {
    const { network, page, user, sendScripts } = await openMeddled();
    await page.keyboard.press('Enter');
    sendScripts();
    await seesUser(page, user.name);
    expect(network.requests(SIGN_IN)).toHaveLength(1);
  });
});

test('with scripts off, Enter puts no password in a URL either', async () => {
  const { profile, user } = await newComputer({ browser: { javaScriptEnabled: false } });
  const page = await openTab(profile, '/login');
  await type(page, user);
  const [request] = await Promise.all([page.waitForEvent('request'), page.keyboard.press('Enter')]);
  expect([request.method(), new URL(request.url()).search]).toEqual(['POST', '']);
});

test('with `next`, React keeps the HTML, complains of nothing, and updates the links', async () => {
  const { profile } = await newComputer();
  const complaints = [];
  profile.on('console', (message) => complaints.push(message.text()));
  const { page, sendScripts } = await openSlowly(profile, '/login?next=%2F%3Fpage%3D2');
  const form = await page.waitForSelector('form');

  sendScripts();
  await page.locator('a[href="/register?next=%2F%3Fpage%3D2"]').waitFor();
  expect(await form.evaluate((element) => element.isConnected)).toBe(true);
  expect(complaints).toEqual([]);
});

test.each(['/', '/login'])(
  'logged in, %s shows the name without the API, and no login form',
  async (path) => {
    const { network, profile, user, loggedInTab } = await newComputer();
    await (await loggedInTab()).close();
    const screens = await recordScreens(profile);
    const held = network.holdRequest(TOKEN);
    network.stall('/api/auth/get-session');

    const { page, sendScripts } = await openSlowly(profile, path);
    await page.locator('noscript').waitFor({ state: 'attached' });
    expect(await page.locator('form').isVisible()).toBe(false);
    sendScripts();
    await heading(page, `Hello, ${user.name}`).waitFor();

    await settle();
    (await held)();
    await seesTokenOf(page, user);
    await settle();
    expect(await layoutShift(page)).toBe(0);
    expect(screens.join()).toContain(user.name);
    expect(screens.join()).not.toContain('Log in');
  },
);

test('the password can be shown, and is hidden again when it is sent', async () => {
  const { profile, user } = await newComputer();
  const page = await openTab(profile, '/login');
  await untilLive(page);
  await type(page, { ...user, password: 'wrong' });
  const password = field(page, 'Password');

  await button(page, 'Show password').click();
  expect(await password.getAttribute('type')).toBe('text');
  await button(page, 'Hide password').click();
  expect(await password.getAttribute('type')).toBe('password');

  await button(page, 'Show password').click();
  await password.press('Enter');
  await page.getByRole('alert').waitFor();
  expect(await password.getAttribute('type')).toBe('password');
  expect(await password.inputValue()).toBe('wrong');
});

test('a hint shows while Caps Lock is on, and moves nothing', async () => {
  const { profile } = await newComputer();
  const page = await openTab(profile, '/login');
  await untilLive(page);
  const hint = page.getByText('Caps Lock is on.');
  // The protocol that drives the browser has no way to set Caps Lock.
  const press = (modifierCapsLock) =>
    field(page, 'Password').dispatchEvent('keydown', { key: 'A', modifierCapsLock });
  const before = await button(page, 'Log in').boundingBox();

  await press(true);
  await hint.waitFor();
  expect(await button(page, 'Log in').boundingBox()).toEqual(before);
  await press(false);
  await hint.waitFor({ state: 'detached' });
});

test.each(['index', 'mount', 'bundled'])(
  'if the %s script is lost, the page says so',
  async (chunk) => {
    const { profile } = await newComputer();
    const page = await profile.newPage();
    // An uncaught error would fail the test, and this one is expected.
    await page.addInitScript(() => (window.reportError = () => {}));
    await page.route(`**/${chunk}-*.js`, (route) => route.abort());
    await page.goto('/login');
    await page.getByRole('alert').getByText('The app could not start').waitFor();
    expect(await page.locator('form').count()).toBe(0);
  },
);

test('an early Enter is honoured when React DOM comes long after the rest', async () => {
  const { profile, user } = await newComputer();
  const { page, sendScripts } = await openSlowly(profile, '/login', '**/mount-*.js');
  await type(page, user);
  await page.keyboard.press('Enter');
  await settle();
  expect(await isLive(page)).toBe(false);
  sendScripts();
  await seesUser(page, user.name);
});

import { button, field, heading, openTab } from '../support/browser';
import { link, seesAlert } from './account/support';
import { settle, useComputers } from './guarantees/computer';
import { json } from './guarantees/network';
import { countLoads, loseChunk } from './support/deployment';

const newComputer = useComputers();
const seesFailure = (page) => seesAlert(page, 'could not be shown');

test('a tab whose chunk is gone reloads, once for each deployment', async () => {
  const page = await (await newComputer()).loggedInTab();
  const loads = countLoads(page);
  await loseChunk(page, 'AccountPage');
  await link(page, 'Account').click();
  await heading(page, 'Account').waitFor();
  expect(loads()).toBe(1);

  await button(page, 'Log out').click();
  await loseChunk(page, 'RegisterPage');
  await link(page, 'Create an account').click();
  await heading(page, 'Create an account').waitFor();
  expect(loads()).toBe(2);
});

test('a chunk that stays away brings one reload, and then a message', async () => {
  const page = await (await newComputer()).profile.newPage();
  const loads = countLoads(page);
  await loseChunk(page, 'RegisterPage', Infinity);
  await page.goto('/register', { waitUntil: 'commit' });
  await seesFailure(page);
  await settle();
  expect(loads()).toBe(2);
});

test('offline it does not reload, and the page comes with the connection', async () => {
  const { profile } = await newComputer();
  const page = await openTab(profile);
  await heading(page, /login/).waitFor();
  const loads = countLoads(page);
  await profile.setOffline(true);
  await link(page, 'Create an account').click();
  await seesFailure(page);
  expect(loads()).toBe(0);
  await profile.setOffline(false);
  await heading(page, 'Create an account').waitFor();
});

test('it does not reload while the server is down', async () => {
  const { network, profile } = await newComputer();
  const page = await openTab(profile);
  const loads = countLoads(page);
  network.answer('/register', json(502, {}));
  await loseChunk(page, 'RegisterPage');
  await link(page, 'Create an account').click();
  await seesFailure(page);
  expect(loads()).toBe(0);
});

test('a part of a page comes back too, but never at the cost of typed text', async () => {
  const { profile } = await newComputer();
  const page = await openTab(profile);
  await loseChunk(page, 'PasskeyLogin');
  await link(page, 'Log in').click();
  await button(page, 'Use a passkey').waitFor();

  const typing = await openTab(profile);
  const loads = countLoads(typing);
  const held = new Promise((resolve) => typing.route('**/PasskeyLogin-*.js', resolve));
  await link(typing, 'Log in').click();
  await field(typing, 'Email').fill('ada@');
  await (await held).fulfill({ status: 404 });
  await settle();
  expect([loads(), await field(typing, 'Email').inputValue()]).toEqual([0, 'ada@']);
});

// The parts of the guarantees that take private data to show.
import { jwtDecode } from 'jwt-decode';
import { button, eventually, field, heading, logIn, logOut } from '../../support/browser';
import { openTab, pathOf, seesUser, storageOf } from '../../support/browser';
import { freeze, notice, recordScreens, settle, stopClock, useComputers } from './computer';
import { json, TOKEN } from './network';

const NOTES = '/api/notes';
const REFUSED = json(401, { code: 'UNAUTHORIZED', message: 'Log in and try again.' });
const newComputer = useComputers();

const note = (page, text) => page.getByRole('listitem').filter({ hasText: text });
const seesNoNotes = (page) => page.getByText('Nothing yet').waitFor();
const openNotes = (page) => page.getByRole('link', { name: 'Notes' }).click();

async function submitNote(page, text) {
  await field(page, 'New note').fill(text);
  await button(page, 'Add note').click();
}

async function notesTab({ loggedInTab }) {
  const page = await loggedInTab();
  await openNotes(page);
  await seesNoNotes(page);
  return page;
}

test('a late reply with one user’s notes never reaches the next user', async () => {
  const computer = await newComputer();
  const screens = await recordScreens(computer.profile);
  const page = await notesTab(computer);
  await submitNote(page, 'Ada’s secret');
  await note(page, 'Ada’s secret').waitFor();
  await page.goto('/healthz');
  const held = computer.network.holdReply(NOTES);
  await page.goto('/notes');
  const deliver = await held;

  await logOut(page);
  screens.length = 0;
  await logIn(page, await computer.createUser('Grace Hopper'));
  await openNotes(page);
  await seesNoNotes(page);
  deliver();
  await settle();
  expect(screens.join()).toContain('Nothing yet');
  expect(screens.join()).not.toContain('Ada');
});

test('a draft that is still being written, in any tab, is not stored after a logout', async () => {
  const computer = await newComputer();
  const typing = await notesTab(computer);
  const other = await openTab(computer.profile);
  await field(typing, 'New note').evaluate((input) => {
    input.focus();
    setInterval(() => document.execCommand('insertText', false, 'secret '));
  });
  await eventually(async () => expect(JSON.stringify(await storageOf(other))).toContain('secret'));

  await logOut(other);
  await heading(typing, 'Log in').waitFor();
  await settle();
  await eventually(async () => expect(await storageOf(other)).toEqual({}));
});

test('a 401 causes one refresh, which other requests share, and one retry', async () => {
  const computer = await newComputer();
  const { network } = computer;
  const page = await notesTab(computer);
  const before = network.requests(TOKEN).length;

  network.answer(NOTES, REFUSED, 1);
  const held = network.holdReply(TOKEN);
  await submitNote(page, 'Sent twice, saved once');
  const deliver = await held;
  await page.goBack();
  await page.goForward();
  await heading(page, 'Notes').waitFor();
  deliver();

  await note(page, 'Sent twice').waitFor();
  const posts = network.requests(NOTES).filter(({ method }) => method === 'POST');
  expect(posts.map(({ status }) => status)).toEqual([401, 201]);
  expect(network.requests(TOKEN)).toHaveLength(before + 1);
});

test('a second 401 is shown, not retried, and costs neither the login nor the text', async () => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  computer.network.answer(NOTES, REFUSED);
  await submitNote(page, 'Kept');
  await page.getByRole('alert').waitFor();
  await settle();

  expect(computer.network.requests(NOTES).map(({ status }) => status)).toEqual([200, 401, 401]);
  await seesUser(page, computer.user.name);
  expect(await field(page, 'New note').inputValue()).toBe('Kept');
});

test('a request is not sent again when its refresh brings another user’s token', async () => {
  const computer = await newComputer();
  const { network, user } = computer;
  const page = await notesTab(computer);
  await computer.swapCookie(await computer.createUser('Grace Hopper'));
  network.answer(NOTES, REFUSED, 1);
  await submitNote(page, 'Ada’s secret');

  await seesUser(page, 'Grace Hopper');
  await seesNoNotes(page);
  await settle();
  const posts = network.requests(NOTES).filter(({ method }) => method === 'POST');
  const senders = posts.map(({ headers }) => jwtDecode(headers.authorization).name);
  expect(senders).toEqual([user.name]);
  expect(await field(page, 'New note').inputValue()).toBe('');
});

test.each([
  [
    'another tab',
    async (page, next) => {
      const thaw = await freeze(page);
      const other = await openTab(page.context(), '/logout');
      await logIn(other, next);
      await thaw();
    },
  ],
  ['a reload', (page, next, { swapCookie }) => swapCookie(next).then(() => page.reload())],
])('a change of user by %s takes notes and draft away', async (_, changeUser) => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  await submitNote(page, 'Ada’s secret');
  await note(page, 'Ada’s secret').waitFor();
  await field(page, 'New note').fill('Ada’s draft');
  await eventually(async () => expect(JSON.stringify(await storageOf(page))).toContain('Ada’s'));

  await changeUser(page, await computer.createUser('Grace Hopper'), computer);
  await seesUser(page, 'Grace Hopper');
  await seesNoNotes(page);
  expect(await field(page, 'New note').inputValue()).toBe('');
  await eventually(async () => expect(JSON.stringify(await storageOf(page))).not.toContain('Ada'));
});

test('a user’s action ends the back-off at once', async () => {
  const computer = await newComputer();
  await computer.profile.clock.install();
  const page = await notesTab(computer);
  await stopClock(page);
  computer.network.answer(TOKEN, json(503, {}), 1);
  await page.clock.fastForward(400_000);
  await notice(page, /still logged in/).waitFor();
  await page.clock.runFor(300);

  await submitNote(page, 'No wait');
  await note(page, 'No wait').waitFor();
});

test('a list that failed offline loads on reconnection', async () => {
  const computer = await newComputer();
  const page = await notesTab(computer);
  await page.goBack();
  await computer.profile.setOffline(true);
  await openNotes(page);
  await page
    .getByRole('alert')
    .getByText(/Cannot reach/)
    .waitFor();

  await computer.profile.setOffline(false);
  await page.getByRole('alert').waitFor({ state: 'detached' });
  await seesNoNotes(page);
});

test('a 401 for an ended login leads to the login page, and back to the deep link', async () => {
  const computer = await newComputer();
  const page = await computer.loggedInTab();
  await page.goto('/notes?sort=old#top');
  await seesNoNotes(page);
  await computer.endOnServer();
  computer.network.answer(NOTES, REFUSED, 1);
  await submitNote(page, 'Too late');

  await page
    .getByRole('alert')
    .getByText(/session has expired/)
    .waitFor();
  await logIn(page, computer.user);
  expect(pathOf(page)).toBe('/notes?sort=old#top');
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { field, openTab, seesUser, storageOf } from '../support/browser';
import { makeToken } from '../support/makeToken';
import { useComputers } from './guarantees/computer';
import { json, TOKEN } from './guarantees/network';

// What version 1 of the format left in localStorage. Never edit it: add one for each new version.
const FIXTURE = join(__dirname, '../fixtures/upgrade-browser-storage-v1.json');
const snapshot = JSON.parse(readFileSync(FIXTURE, 'utf8'));
const USER = { sub: 'MZTFYRrFWLQoyCWtP39l1YVQPtGspUS1', name: 'Zoë 李' };
const DRAFT = 'Half a "thought" — 未完';
const LAST_INPUT = 1797727787990;

const newComputer = useComputers({ IDLE_TIMEOUT: 3600 });

async function computerWithSnapshot(minutesLater) {
  const computer = await newComputer();
  await computer.profile.clock.install({ time: LAST_INPUT + minutesLater * 60_000 });
  const page = await openTab(computer.profile, '/healthz');
  await page.evaluate((items) => void Object.assign(localStorage, items), snapshot);
  // The account is not in this server's database, so the network answers for it.
  computer.network.answer(TOKEN, json(200, { token: makeToken(USER) }));
  computer.network.answer('/api/notes', json(200, { notes: [] }));
  return { ...computer, page };
}

test('the user and the draft open from storage alone, and outlast the first renewal', async () => {
  const { network, page } = await computerWithSnapshot(1);
  network.stall(TOKEN);
  await page.goto('/notes');
  await seesUser(page, USER.name);
  expect(await field(page, 'New note').inputValue()).toBe(DRAFT);
  expect(await page.getByText(/could not be read/).count()).toBe(0);

  network.answer(TOKEN, json(200, { token: makeToken(USER) }));
  await page.reload();
  await page.getByText('Nothing yet').waitFor();
  expect(await field(page, 'New note').inputValue()).toBe(DRAFT);
  expect((await storageOf(page))['saga-auth:login']).toBe(snapshot['saga-auth:login']);
});

test('the time of the last input still counts', async () => {
  const { page } = await computerWithSnapshot(61);
  await page.goto('/notes');
  await page
    .getByRole('alert')
    .getByText(/inactivity/)
    .waitFor();
});

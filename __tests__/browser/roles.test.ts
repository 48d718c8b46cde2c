import { expectAccessible, heading, openTab, pathOf } from '../support/browser';
import { spawnCli } from '../support/server';
import { notice, recordScreens, seesTokenOf, useComputers } from './guarantees/computer';
import { TOKEN } from './guarantees/network';

const newComputer = useComputers();

const adminLink = (page) => page.locator('header').getByRole('link', { name: 'Admin' });

async function setRole(server, { email }, role) {
  const run = spawnCli(['role', email, role], server.settings, server.dataDir);
  const [exitCode] = await run.exited;
  if (exitCode !== 0) throw new Error(run.output);
}

test('a promotion holds from the next deep link on, also offline, and a demotion in all tabs', async () => {
  const { server, network, profile, user, createUser, loggedInTab } = await newComputer();
  const home = await loggedInTab();
  const page = await openTab(profile, '/admin');
  await heading(page, 'Not allowed').waitFor();
  await expectAccessible(page);
  expect(await adminLink(page).count()).toBe(0);

  // The last admin cannot be demoted.
  await setRole(server, await createUser('Grace Hopper'), 'admin');
  await setRole(server, user, 'admin');
  const screens = await recordScreens(profile);
  await page.reload();
  await adminLink(page).waitFor();
  await adminLink(home).waitFor();
  network.cut(TOKEN);
  await page.reload();
  await notice(page, /keep trying/).waitFor();
  expect([pathOf(page), await adminLink(page).count()]).toEqual(['/admin', 1]);
  expect(screens.join()).not.toMatch(/Not allowed|Log in/);
  network.mend(TOKEN);

  await setRole(server, user, 'user');
  await home.reload();
  await seesTokenOf(home, user);
  await heading(page, 'Not allowed').waitFor();
  for (const tab of [home, page]) await adminLink(tab).waitFor({ state: 'detached' });
});

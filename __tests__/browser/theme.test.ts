import { button, openTab, useBrowser } from '../support/browser';
import { startServer } from '../support/server';

const newProfile = useBrowser();
let server;
beforeAll(async () => (server = await startServer()));
afterAll(() => server.stop());

const styleOf = (locator) => locator.evaluate((element) => ({ ...getComputedStyle(element) }));

test.each(['light', 'dark'])('the logo has the main button’s colours: %s', async (colorScheme) => {
  const page = await openTab(await newProfile(server.url, { colorScheme }), '/login');
  const { backgroundColor, color } = await styleOf(button(page, 'Log in'));
  expect((await styleOf(page.locator('.brand rect'))).fill).toBe(backgroundColor);
  expect((await styleOf(page.locator('.brand path'))).fill).toBe(color);
});

// Steps for a login with "Keep me logged in" unticked.
import { field, logIn, openTab, storageOf } from '../../support/browser';

export const box = (page) => field(page, 'Keep me logged in');

export async function logInForNow(profile, user, path = '/login') {
  const page = await openTab(profile, path);
  await box(page).uncheck();
  await logIn(page, user);
  return page;
}

/** The login page gives every visitor a passkey challenge, which names no one. */
export const cookiesOf = async (profile) =>
  (await profile.cookies()).filter(({ name }) => !name.includes('passkey'));

/** All that the browser holds for the site, read from a page that runs none of the app. */
export async function tracesIn(profile) {
  const page = await openTab(profile, '/healthz');
  const cookies = await profile.cookies();
  return [...cookies.map(({ name }) => name), ...Object.keys(await storageOf(page))];
}

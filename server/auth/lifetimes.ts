import type { Settings } from '../settings/read';

const DAY = 24 * 60 * 60;

/** In seconds. A login is used once per access token, so it has to outlive one. */
export const sessionLifetimes = ({ accessTokenTtl }: Settings) => ({
  unused: 7 * DAY + accessTokenTtl,
  /** In place of `unused`, for a login that is to end with its browser. */
  temporary: DAY + accessTokenTtl,
  total: 30 * DAY + accessTokenTtl,
});

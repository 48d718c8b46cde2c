export const WINDOW_SECONDS = 15 * 60;

/**
 * Attempts allowed in a window: on one account from one address, on one account from anywhere, and
 * from one address. The first is under half the second, so one address cannot lock an owner out.
 */
const LIMITS = {
  /** Wrong passwords, at login or typed again for a sensitive change. */
  password: { pair: 10, account: 25, address: 50 },
  /** Wrong two-factor and backup codes. Whoever gets this far has the password. */
  code: { account: 10, address: 50 },
  /** Registrations, and requests that send mail. */
  mail: { pair: 5, account: 15, address: 100 },
  /** New passwords that were refused; judging one takes work. */
  newPassword: { address: 100 },
  /** Reset links that were not valid. */
  link: { address: 50 },
  /** Passkey challenges; each visit to the login page may ask for one. */
  challenge: { address: 1000 },
} satisfies Record<string, Limit>;

export type Action = keyof typeof LIMITS;

export interface Limit {
  pair?: number;
  account?: number;
  address: number;
}

/** A row of the throttle table. An empty account or address stands for any. */
export interface Counter {
  action: Action;
  account: string;
  address: string;
}

export function countersFor(action: Action, account: string, address: string): Counter[] {
  const counters = [{ action, account: '', address }];
  if (account) counters.push({ action, account, address: '' }, { action, account, address });
  return counters;
}

export function limitOf({ action, account, address }: Counter) {
  const limit: Limit = LIMITS[action];
  if (!account) return limit.address;
  return (address ? limit.pair : limit.account) ?? Infinity;
}

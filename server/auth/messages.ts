import { HttpError } from '../http/errors';

type Refusal = [status: number, code: string, message: string];

const ACCOUNT_EXISTS: Refusal = [
  422,
  'ACCOUNT_EXISTS',
  'An account with that email already exists. Log in, or reset its password.',
];
const BAD_LINK: Refusal = [
  400,
  'INVALID_TOKEN',
  'That link has expired or was already used. Ask for a new one.',
];
const WRONG_CODE: Refusal = [
  400,
  'INVALID_CODE',
  'That code is wrong or was already used. Try again with a new one.',
];
const START_AGAIN: Refusal = [
  401,
  'LOGIN_EXPIRED',
  'That took too long or too many tries. Log in with your password again.',
];
const TWO_FACTOR_OFF: Refusal = [
  400,
  'TWO_FACTOR_OFF',
  'Two-factor is not set up. Reload the page and set it up.',
];
const PASSKEY_FAILED: Refusal = [
  400,
  'PASSKEY_FAILED',
  'That passkey could not be checked. Try again.',
];
const OTHER: Refusal = [400, 'BAD_REQUEST', 'That did not work. Reload the page and try again.'];

/** Better Auth's refusals, in words for the user. Only those of a login may be a 401. */
const REFUSALS: Record<string, Refusal> = {
  INVALID_EMAIL_OR_PASSWORD: [
    401,
    'INVALID_EMAIL_OR_PASSWORD',
    'The email or password is wrong. Check both and try again.',
  ],
  EMAIL_NOT_VERIFIED: [
    403,
    'EMAIL_NOT_VERIFIED',
    'Confirm your email address first. We have sent you a new link.',
  ],
  INVALID_PASSWORD: [400, 'INVALID_PASSWORD', 'That password is wrong. Try again.'],
  USER_ALREADY_EXISTS_USE_ANOTHER_EMAIL: ACCOUNT_EXISTS,
  FAILED_TO_CREATE_USER: ACCOUNT_EXISTS, // Lost a race for the same email.
  INVALID_TOKEN: BAD_LINK,
  TOKEN_EXPIRED: BAD_LINK,
  USER_NOT_FOUND: BAD_LINK,

  INVALID_CODE: WRONG_CODE,
  INVALID_BACKUP_CODE: WRONG_CODE,
  INVALID_TWO_FACTOR_COOKIE: START_AGAIN,
  TOO_MANY_ATTEMPTS_REQUEST_NEW_CODE: START_AGAIN,
  TOTP_NOT_ENABLED: TWO_FACTOR_OFF,
  TWO_FACTOR_NOT_ENABLED: TWO_FACTOR_OFF,
  BACKUP_CODES_NOT_ENABLED: TWO_FACTOR_OFF,
  TOTP_ALREADY_ENABLED: [400, 'TWO_FACTOR_ON', 'Two-factor is already on. Reload the page.'],

  PASSKEY_NOT_FOUND: [
    400,
    'PASSKEY_NOT_FOUND',
    'That passkey is no longer part of an account here. Use your password.',
  ],
  CHALLENGE_NOT_FOUND: [400, 'CHALLENGE_NOT_FOUND', 'The passkey prompt expired. Try again.'],
  AUTHENTICATION_FAILED: PASSKEY_FAILED,
  FAILED_TO_VERIFY_REGISTRATION: PASSKEY_FAILED,
};

export const reword = (betterAuthCode = '') =>
  new HttpError(...(REFUSALS[betterAuthCode] ?? OTHER));

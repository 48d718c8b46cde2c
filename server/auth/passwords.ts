import { availableParallelism } from 'node:os';
import { hash, verify } from '@node-rs/argon2';
import { countCodePoints } from '../http/input';
import { HttpError } from '../http/errors';
import { createQueue } from './queue';

const MIN_LENGTH = 15;
const MAX_LENGTH = 128;

/** OWASP's parameters. Each hash records its own, so they can be raised later. */
const ARGON2_COST = { memoryCost: 19 * 1024, timeCost: 2, parallelism: 1 };

/** Keyboards differ in how they encode "é"; the password is the same. */
const normalise = (password: string) => password.normalize('NFKC');

/** Each hash holds 19 MiB. One more than there are cores keeps them busy; further ones add nothing. */
const inTurn = createQueue(availableParallelism() + 1);

export const argon2id = {
  hash: (password: string) => inTurn(() => hash(normalise(password), ARGON2_COST)),
  verify: (data: { hash: string; password: string }) =>
    inTurn(() => verify(data.hash, normalise(data.password))),
};

export async function checkNewPassword(password: string) {
  const length = countCodePoints(password.normalize('NFC'));
  if (length < MIN_LENGTH) {
    const message = `Use at least ${MIN_LENGTH} characters for the password. A few words work well.`;
    throw new HttpError(400, 'PASSWORD_TOO_SHORT', message);
  }
  if (length > MAX_LENGTH) {
    const message = `Use at most ${MAX_LENGTH} characters for the password.`;
    throw new HttpError(400, 'PASSWORD_TOO_LONG', message);
  }
  // Loaded on demand: the list would slow down every start.
  const { isCommon } = await import('./commonPasswords');
  if (isCommon(normalise(password))) {
    const message = 'That password is too common or too easy to guess. Try a few unrelated words.';
    throw new HttpError(400, 'PASSWORD_TOO_COMMON', message);
  }
}

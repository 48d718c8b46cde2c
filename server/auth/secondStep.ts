import { parseCookies } from 'better-auth/cookies';
import type { FastifyRequest } from 'fastify';
import { now, secondsFromNow, type Db } from '../database/tables';
import type { Auth } from './betterAuth';
import { reword } from './messages';

/** A code is accepted in its own 30 seconds, and in those before and after. */
const CODE_LIFETIME_SECONDS = 90;

/** Who has given their password and still owes a code. Better Auth checks the cookie's signature later. */
export async function findPendingUser(request: FastifyRequest, auth: Auth) {
  const { createAuthCookie, internalAdapter } = await auth.$context;
  const cookie = parseCookies(request.headers.cookie ?? '').get(
    createAuthCookie('two_factor').name,
  );
  const [identifier] = /^2fa-[\w-]+/.exec(cookie ?? '') ?? [];
  const pending = identifier && (await internalAdapter.findVerificationValue(identifier));
  if (!pending) throw reword('INVALID_TWO_FACTOR_COOKIE');
  return pending.value;
}

/** RFC 6238 §5.2: a code that someone saw being typed must not log them in too. */
export async function spendCode(db: Db, userId: string, code: string) {
  const id = `spent-code:${userId}:${code}`;
  const times = {
    createdAt: now(),
    updatedAt: now(),
    expiresAt: secondsFromNow(CODE_LIFETIME_SECONDS),
  };
  const isFirstUse = await db
    .insertInto('verification')
    .values({ id, identifier: 'spent-code', value: '', ...times })
    .onConflict((row) => row.column('id').doNothing())
    .returning('id')
    .executeTakeFirst();
  if (!isFirstUse) throw reword('INVALID_CODE');
}

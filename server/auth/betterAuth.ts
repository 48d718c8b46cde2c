import { passkey } from '@better-auth/passkey';
import { betterAuth } from 'better-auth';
import { jwt } from 'better-auth/plugins/jwt';
import { twoFactor } from 'better-auth/plugins/two-factor';
import type { FastifyBaseLogger } from 'fastify';
import { APP_NAME } from '../appName';
import { secondsFromNow, type Database } from '../database/tables';
import type { Mailer } from '../mail/mailer';
import * as mails from '../mail/mails';
import { isHttps, type Settings } from '../settings/read';
import { forgetAttempts } from './counters';
import { sessionLifetimes } from './lifetimes';
import { argon2id } from './passwords';
import { cancelPendingSteps, markVerified } from './users';

export type Auth = ReturnType<typeof createBetterAuth>;

interface Parts {
  settings: Settings;
  database: Database;
  secret: string;
  mailer: Mailer;
  log: FastifyBaseLogger;
}

/** Better Auth has no HTTP handler of its own here: only what ./routes calls can be reached. */
export function createBetterAuth({ settings, database: { db, type }, secret, mailer, log }: Parts) {
  const { publicUrl } = settings;
  const lifetimes = sessionLifetimes(settings);
  const send = (to: string, mail: mails.Mail) => Promise.resolve(mailer.send(to, mail));

  return betterAuth({
    appName: APP_NAME,
    baseURL: publicUrl,
    secret,
    database: { db, type, transaction: true },
    telemetry: { enabled: false },
    // Its spans cost time even with no OpenTelemetry to collect them.
    experimental: { instrumentation: { enabled: false } },
    logger: { level: 'error', log: (_level, message) => log.warn(message) },

    emailAndPassword: {
      enabled: true,
      password: argon2id,
      // Better Auth counts UTF-16 units; ./passwords.ts holds the real limits.
      minPasswordLength: 1,
      maxPasswordLength: Infinity,
      requireEmailVerification: Boolean(settings.smtpUrl),
      revokeSessionsOnPasswordReset: true,
      sendResetPassword: ({ user, token }) =>
        send(user.email, mails.resetPassword(publicUrl, token)),
      onExistingUserSignUp: ({ user }) => send(user.email, mails.alreadyRegistered(publicUrl)),
      // The link proved the address.
      onPasswordReset: async ({ user }) => {
        log.info({ event: 'password-was-reset', userId: user.id });
        await markVerified(db, user.id);
        await cancelPendingSteps(db, user.id);
        await forgetAttempts(db, user.email);
      },
    },
    emailVerification: {
      sendOnSignIn: true,
      sendVerificationEmail: ({ user, token }) =>
        send(user.email, mails.confirmEmail(publicUrl, token)),
    },
    user: {
      changeEmail: { enabled: true },
      deleteUser: {
        enabled: true,
        // One statement, which cascades, so that a crash cannot leave half an account.
        beforeDelete: async ({ id }) =>
          void (await db.deleteFrom('user').where('id', '=', id).execute()),
      },
    },
    verification: { storeIdentifier: 'hashed', disableCleanup: true },

    // The cookie is set once, for the total lifetime; ./sessions.ts extends the row behind it.
    session: { expiresIn: lifetimes.total, disableSessionRefresh: true, freshAge: 0 },
    databaseHooks: {
      session: {
        create: {
          before: () =>
            Promise.resolve({ data: { expiresAt: new Date(secondsFromNow(lifetimes.unused)) } }),
        },
      },
    },
    advanced: { ...cookieOptions(settings), database: { joins: true } },

    plugins: [
      // Only for its keys. Its hook, which adds a token to each session lookup, is slow even when off.
      { ...jwt(), hooks: {} },
      // ./throttle.ts counts wrong codes, and holds against parallel guesses.
      twoFactor({ accountLockout: { enabled: false } }),
      // A passkey stands in for both factors, so the device must check who holds it.
      passkey({
        authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
      }),
    ],
  });
}

function cookieOptions(settings: Settings) {
  const secure = isHttps(settings);
  // Browsers share cookies between ports, so the name keeps two apps on one host apart.
  const name = `auth${new URL(settings.publicUrl).port}`;
  return {
    // __Host- is stricter than Better Auth's __Secure-: no subdomain can set such a cookie.
    useSecureCookies: false,
    cookiePrefix: secure ? `__Host-${name}` : name,
    defaultCookieAttributes: { secure },
  };
}

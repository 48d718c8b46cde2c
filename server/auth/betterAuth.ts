import { passkey } from '@better-auth/passkey';
import { betterAuth } from 'better-auth';
import { jwt } from 'better-auth/plugins/jwt';
import { twoFactor } from 'better-auth/plugins/two-factor';
import type { FastifyBaseLogger } from 'fastify';
import { APP_NAME } from '../appName';
import { secondsFromNow, type Database } from '../database/tables';
import { isHttps, type Settings } from '../settings/read';
import { sessionLifetimes } from './lifetimes';
import { argon2id } from './passwords';

export type Auth = ReturnType<typeof createBetterAuth>;

interface Parts {
  settings: Settings;
  database: Database;
  secret: string;
  log: FastifyBaseLogger;
}

/**
 * Better Auth keeps users, sessions, passkeys and signing keys. It has no HTTP handler of its own
 * here: only what ./routes calls can be reached. Its password, link and code endpoints check a
 * proof and write later, whatever has happened in between, so ./accounts.ts commits those instead.
 */
export function createBetterAuth({ settings, database: { db, type }, secret, log }: Parts) {
  const lifetimes = sessionLifetimes(settings);

  return betterAuth({
    appName: APP_NAME,
    baseURL: settings.origin,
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
    },
    verification: { storeIdentifier: 'hashed', disableCleanup: true },

    session: {
      // The cookie is set once, for the total lifetime; ./sessions.ts extends the row behind it.
      expiresIn: lifetimes.total,
      disableSessionRefresh: true,
      // An expired session stays until the clean-up, so that the log can say whose it was.
      deferSessionRefresh: true,
      freshAge: 0,
    },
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
      // For its table, and so that a call of `signInEmail` cannot skip the second step.
      twoFactor(),
      // A passkey stands in for both factors, so the device must check who holds it.
      passkey({
        authenticatorSelection: { residentKey: 'required', userVerification: 'required' },
      }),
    ],
  });
}

function cookieOptions(settings: Settings) {
  const secure = isHttps(settings);
  // Browsers share cookies between ports, and __Host- forbids a Path, so the name keeps two apps on
  // one host apart.
  const path = settings.basePath && `-${Buffer.from(settings.basePath).toString('base64url')}`;
  const name = `auth${new URL(settings.publicUrl).port}${path}`;
  return {
    // __Host- is stricter than Better Auth's __Secure-: no subdomain can set such a cookie.
    useSecureCookies: false,
    cookiePrefix: secure ? `__Host-${name}` : name,
    defaultCookieAttributes: { secure },
  };
}

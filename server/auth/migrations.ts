import { sql } from 'kysely';
import type { Migration } from '../database/migrate';

const ID = '"id" text primary key not null';
const OWNER = '"userId" text not null references "user" ("id") on delete cascade';
const TIMES = '"createdAt" timestamptz not null, "updatedAt" timestamptz not null';

/** The tables of Better Auth and its plugins, and our throttle, in SQL that both databases read. */
const FIRST_SCHEMA = [
  `create table "user" (${ID}, ${TIMES},
    "name" text not null, "email" text not null unique, "emailVerified" boolean not null,
    "image" text, "twoFactorEnabled" boolean)`,

  `create table "account" (${ID}, ${OWNER}, ${TIMES},
    "accountId" text not null, "providerId" text not null, "password" text,
    "accessToken" text, "refreshToken" text, "idToken" text, "scope" text,
    "accessTokenExpiresAt" timestamptz, "refreshTokenExpiresAt" timestamptz)`,
  `create index "account_userId" on "account" ("userId")`,

  `create table "session" (${ID}, ${OWNER}, ${TIMES},
    "token" text not null unique, "expiresAt" timestamptz not null,
    "ipAddress" text, "userAgent" text)`,
  `create index "session_userId" on "session" ("userId")`,
  `create index "session_expiresAt" on "session" ("expiresAt")`,

  `create table "verification" (${ID}, ${TIMES},
    "identifier" text not null, "value" text not null, "expiresAt" timestamptz not null)`,
  `create index "verification_identifier" on "verification" ("identifier")`,

  `create table "jwks" (${ID},
    "publicKey" text not null, "privateKey" text not null, "alg" text, "crv" text,
    "createdAt" timestamptz not null, "expiresAt" timestamptz)`,

  `create table "twoFactor" (${ID}, ${OWNER},
    "secret" text not null, "backupCodes" text not null, "verified" boolean,
    "failedVerificationCount" integer, "lockedUntil" timestamptz)`,
  `create index "twoFactor_userId" on "twoFactor" ("userId")`,

  `create table "passkey" (${ID}, ${OWNER},
    "name" text, "publicKey" text not null, "credentialID" text not null unique,
    "counter" integer not null, "deviceType" text not null, "backedUp" boolean not null,
    "transports" text, "aaguid" text, "createdAt" timestamptz)`,
  `create index "passkey_userId" on "passkey" ("userId")`,

  `create table "throttle" (
    "account" text not null, "action" text not null, "address" text not null,
    "count" integer not null, "expiresAt" timestamptz not null,
    primary key ("account", "action", "address"))`,
];

export const authMigrations: Migration[] = [
  async (db) => {
    for (const statement of FIRST_SCHEMA) await sql.raw(statement).execute(db);
  },
];

import type { ColumnType, Kysely } from 'kysely';

/** Written as an ISO string. PostgreSQL reads it back as a Date, SQLite as that string. */
export type Timestamp = ColumnType<Date | string, string, string>;

/** The columns that our own queries use. A feature adds its tables with `db.withTables()`. */
export interface Tables {
  schemaVersion: { feature: string; version: number };
  user: { id: string; email: string };
  account: { userId: string; updatedAt: Timestamp };
  session: {
    id: string;
    userId: string;
    userAgent: string | null;
    ipAddress: string | null;
    createdAt: Timestamp;
    updatedAt: Timestamp;
    expiresAt: Timestamp;
  };
  verification: {
    id: string;
    identifier: string;
    value: string;
    createdAt: Timestamp;
    updatedAt: Timestamp;
    expiresAt: Timestamp;
  };
  jwks: { id: string; privateKey: string };
  twoFactor: { id: string; secret: string; backupCodes: string };
  throttle: {
    action: string;
    account: string;
    address: string;
    count: number;
    expiresAt: Timestamp;
  };
}

export type Db = Kysely<Tables>;

export interface Database {
  type: 'sqlite' | 'postgres';
  db: Db;
  /** Runs start-up work while other instances wait. */
  exclusively<T>(task: (db: Db) => Promise<T>): Promise<T>;
}

export const secondsFromNow = (seconds: number) =>
  new Date(Date.now() + seconds * 1000).toISOString();

export const now = () => secondsFromNow(0);

import type { Migration } from '../database/migrate';
import type { Timestamp } from '../database/tables';

export type NotesTables = {
  note: { id: string; userId: string; text: string; createdAt: Timestamp };
};

export const migrations: Migration[] = [
  (db) =>
    db.schema
      .createTable('note')
      // The cascade deletes a user's notes with their account.
      .addColumn('userId', 'text', (column) =>
        column.notNull().references('user.id').onDelete('cascade'),
      )
      .addColumn('id', 'text', (column) => column.notNull())
      .addColumn('text', 'text', (column) => column.notNull())
      .addColumn('createdAt', 'timestamptz', (column) => column.notNull())
      // Clients may choose ids, so one user's must never collide with another's.
      .addPrimaryKeyConstraint('note_key', ['userId', 'id'])
      .execute(),
  // In the order of the list, so that a page is read without sorting all of the user's notes.
  (db) =>
    db.schema
      .createIndex('note_newest')
      .on('note')
      .columns(['userId', 'createdAt desc', 'id'])
      .execute(),
];

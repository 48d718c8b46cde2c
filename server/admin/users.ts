import { sql } from 'kysely';
import type { Db } from '../database/tables';

const PAGE_SIZE = 25;

export interface Search {
  /** Part of an email or a name. */
  q: string;
  /** The last email of the page before. A page then costs the same wherever it is. */
  after: string;
}

export async function listUsers(db: Db, { q, after }: Search) {
  const holds = (text: string) => `%${text.replace(/[!%_]/g, '!$&')}%`;
  // SQLite's lower() knows only ASCII, so a name is also compared as it was typed.
  const matches = sql<boolean>`("email" like ${holds(q.toLowerCase())} escape '!'
    or lower("name") like ${holds(q.toLowerCase())} escape '!' or "name" like ${holds(q)} escape '!')`;
  const rows = await db
    .selectFrom('user')
    .select(['id', 'name', 'email', 'role', 'disabled'])
    .where('email', '>', after)
    .$if(q !== '', (users) => users.where(matches))
    .orderBy('email')
    .limit(PAGE_SIZE + 1)
    .execute();

  const users = rows
    .slice(0, PAGE_SIZE)
    .map((row) => ({ ...row, disabled: Boolean(row.disabled) }));
  return { users, next: rows.length > PAGE_SIZE ? users.at(-1)?.email : null };
}

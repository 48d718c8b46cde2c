import type { z } from 'zod';

/**
 * Your own text fields on a user, each with its check: `company: z.string().max(100)`. Registration
 * takes them, the next start adds their columns, and they go into the token.
 */
export const userFields: Record<string, z.ZodType<string | undefined>> = {};

interface User extends Record<string, unknown> {
  name: string;
  email: string;
}

/** The JWT's claims, beside `sub` and `sid`. Whoever holds the token can read them. */
export const claimsOf = (user: User) => ({
  ...Object.fromEntries(Object.keys(userFields).map((name) => [name, user[name] ?? undefined])),
  name: user.name,
  username: user.email,
  roles: [user.role],
});

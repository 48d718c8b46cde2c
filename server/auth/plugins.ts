import type { BetterAuthPlugin } from 'better-auth';

/**
 * Your Better Auth plugins, such as `organization()`. Their tables and columns are added at the
 * next start. docs/extending.md has an example.
 */
export const plugins: BetterAuthPlugin[] = [];

/**
 * Which of their routes can be reached, under /api/auth, and by whom. Any other stays a 404.
 * `confirmed` also takes "confirm it's you".
 */
export const pluginRoutes: Record<string, 'anyone' | 'user' | 'confirmed'> = {};

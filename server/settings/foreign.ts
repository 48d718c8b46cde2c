/** With these, Better Auth would replace our secret, trust more origins, or send telemetry. */
const BETTER_AUTH = /^BETTER_AUTH_/i;

/**
 * TEST turns off Better Auth's checks; the rest switch a database driver to a mode that does not work
 * here. PostgreSQL's usual PGPASSWORD, PGSSLMODE and so on stay: they fill gaps in DATABASE_URL.
 */
const SWITCHES = /^(TEST|NODE_PG_FORCE_NATIVE|PGBINARY|PGREPLICATION|LIBSQL_JS_DEV)$/i;

/** Leaves our settings as the only way to configure the server. Call it before Better Auth loads. */
export async function shutOutForeignVariables() {
  for (const [name, value] of Object.entries(process.env)) {
    if (!BETTER_AUTH.test(name) && !SWITCHES.test(name)) continue;
    Reflect.deleteProperty(process.env, name);
    if (value && BETTER_AUTH.test(name)) {
      console.warn(`Warning: ${name} is ignored. This server's settings are in .env.example.`);
    }
  }

  // Vite and your own code need NODE_ENV. Better Auth reads it once, as this module loads.
  const { NODE_ENV } = process.env;
  delete process.env.NODE_ENV;
  await import('@better-auth/core/env');
  if (NODE_ENV !== undefined) process.env.NODE_ENV = NODE_ENV;
}

import type { FastifyBaseLogger } from 'fastify';
import type { Database } from '../database/tables';
import { createMailer } from '../mail/mailer';
import type { Settings } from '../settings/read';
import { createBetterAuth } from './betterAuth';
import { adoptSecret } from './rotateSecret';
import { loadSecret } from './secret';
import { createSessions } from './sessions';
import { createThrottle } from './throttle';
import { createTokens } from './tokens';

/** What routes work with. */
export type Services = Awaited<ReturnType<typeof createServices>>;

export async function createServices(
  settings: Settings,
  database: Database,
  log: FastifyBaseLogger,
) {
  const { db } = database;
  const secret = await loadSecret(settings, db);
  await adoptSecret(db, secret, settings.previousSecret);

  const mailer = createMailer(settings, log);
  const auth = createBetterAuth({ settings, database, secret, mailer, log });
  return {
    settings,
    db,
    mailer,
    auth,
    sessions: await createSessions(auth, db, settings),
    tokens: await createTokens(auth, settings),
    throttle: createThrottle(db, settings.rateLimit),
  };
}

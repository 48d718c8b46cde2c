import { randomUUID } from 'node:crypto';
import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { FastifyBaseLogger } from 'fastify';
import { APP_NAME } from '../appName';
import { afterCommit } from '../database/transactions';
import type { Settings } from '../settings/read';
import type { Mail } from './mails';

export type Mailer = ReturnType<typeof createMailer>;
type Deliver = (to: string, mail: Mail) => Promise<unknown>;

const SMTP_TIMEOUT_MS = 15_000;
const SHUTDOWN_WAIT_MS = 3000;

export function createMailer(settings: Settings, log: FastifyBaseLogger) {
  const deliver = settings.smtpUrl ? bySmtp(settings) : toOutbox(settings);
  const underWay = new Set<Promise<unknown>>();

  function start(to: string, mail: Mail, userId?: string) {
    const about = { subject: mail.subject, userId };
    const delivery = deliver(to, mail)
      .then(() => log.info({ event: 'mail-sent', ...about }))
      .catch(({ message }: Error) =>
        // A mail server's refusal quotes the recipient.
        log.error({ event: 'mail-failed', ...about, error: message.replaceAll(to, '…') }),
      )
      .finally(() => underWay.delete(delivery));
    underWay.add(delivery);
  }

  return {
    /**
     * Returns at once: a slow mail server must neither hold a request up nor show who has an account.
     * Inside a transaction, the mail leaves only if that commits. `userId` is for the log.
     */
    send: (to: string, mail: Mail, userId?: string) => afterCommit(() => start(to, mail, userId)),

    finish: () =>
      Promise.race([Promise.all(underWay), delay(SHUTDOWN_WAIT_MS, undefined, { ref: false })]),
  };
}

function bySmtp({ smtpUrl, mailFrom, publicUrl }: Settings): Deliver {
  const from = mailFrom ?? { name: APP_NAME, address: `no-reply@${new URL(publicUrl).hostname}` };
  return async (to, mail) => {
    const { createTransport } = await import('nodemailer');
    return createTransport({
      url: smtpUrl,
      connectionTimeout: SMTP_TIMEOUT_MS,
      greetingTimeout: SMTP_TIMEOUT_MS,
      socketTimeout: SMTP_TIMEOUT_MS,
    }).sendMail({ from, to: { name: '', address: to }, ...mail });
  };
}

function toOutbox({ dataDir }: Settings): Deliver {
  const outbox = join(dataDir, 'outbox');
  return async (to, { subject, text }) => {
    const name = `${new Date().toISOString().replaceAll(':', '-')}-${randomUUID().slice(0, 8)}.txt`;
    await mkdir(outbox, { recursive: true, mode: 0o700 });
    // Moved in when complete, so that whoever watches the folder never reads half a mail.
    await writeFile(join(dataDir, name), `To: ${to}\nSubject: ${subject}\n\n${text}`, {
      mode: 0o600,
    });
    await rename(join(dataDir, name), join(outbox, name));
    console.log(`SMTP_URL is not set, so the mail "${subject}" is in ${join(outbox, name)}`);
  };
}

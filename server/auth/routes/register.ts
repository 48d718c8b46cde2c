import type { FastifyInstance, FastifyReply } from 'fastify';
import { breaksConstraint } from '../../database/outage';
import { atomically } from '../../database/transactions';
import { parse } from '../../http/input';
import { deviceOf } from '../address';
import { mailRegistration, mailUnconfirmed } from '../email/confirm';
import { email, name, password } from '../fields';
import { inFixedTime } from '../fixedTime';
import { rememberDevice } from '../knownDevices';
import { refusal } from '../messages';
import { judgeNewPassword } from '../newPassword';
import { openLogin } from '../openLogin';
import { argon2id } from '../passwords';
import { passwordProof } from '../proofs/password';
import type { Services } from '../services';

type Form = Record<'name' | 'email' | 'password', string>;

export function addRegisterRoutes(app: FastifyInstance, services: Services) {
  const { accounts, db, registrations, settings, throttle, tickets } = services;

  app.post('/sign-up/email', async (request, reply) => {
    const form = parse(request.body, { name, email, password });
    request.userId = (await accounts.byEmail(form.email))?.id ?? '';
    await throttle.countIfDone('register', request, form.email, () =>
      judgeNewPassword(services, request, form.password, form),
    );
    return settings.smtpUrl ? waitForConfirmation(reply, form) : createAtOnce(reply, form);
  });

  /** The same steps and the same reply, whether or not the address is taken. */
  async function waitForConfirmation({ request }: FastifyReply, { name, email, password }: Form) {
    const passwordHash = await registrations.hash(email, password);
    await atomically(db, async () => {
      await registrations.add(email, passwordHash, { name, ...deviceOf(request) });
      await mailRegistration(services, email, passwordHash);
    });
    request.outcome = 'unconfirmed';
    return { token: null };
  }

  async function createAtOnce(reply: FastifyReply, { name, email, password }: Form) {
    const { request } = reply;
    const passwordHash = await argon2id.hash(password);
    const id = await atomically(db, async () => {
      // With no proof asked, anyone could take the address that an Undo link has to restore.
      if ((await tickets.list('undo-email', { email })).length > 0) throw refusal('ACCOUNT_EXISTS');
      const id = await accounts.create({ name, email, emailVerified: false }, passwordHash);
      await rememberDevice(db, id, deviceOf(request));
      return id;
    }).catch((error: unknown) => {
      throw breaksConstraint(error) ? refusal('ACCOUNT_EXISTS') : error;
    });
    request.userId = id;
    const proof = passwordProof({ id, email, passwordHash }, 'INVALID_EMAIL_OR_PASSWORD');
    return openLogin(services, reply, proof, { factors: 1 });
  }

  app.post('/send-verification-email', async (request) => {
    const body = parse(request.body, { email });
    const account = await accounts.byEmail(body.email);
    request.userId = account?.id ?? '';

    async function resend() {
      if (!(await throttle.mayMail('mail', request, body.email))) return;
      const waiting = await registrations.waitingFor(body.email);
      const own =
        waiting.find(({ address }) => address === deviceOf(request).address) ?? waiting[0];
      if (own) await mailRegistration(services, body.email, own.passwordHash);
      else if (account && !account.emailVerified) await mailUnconfirmed(services, account);
    }
    await inFixedTime(resend());
    return { status: true };
  });
}

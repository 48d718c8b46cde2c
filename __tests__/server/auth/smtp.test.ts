import { startSmtp } from '../../support/mail';
import { waitFor } from '../../support/server';
import { createClient, NEW_PASSWORD, newEmail } from '../../support/serverClient';
import { serverForAll, serverForEach, startApi } from '../../support/serverDatabase';

const smtpForEach = serverForEach(startSmtp);
const start = serverForEach();

describe('with a mail server', () => {
  const smtp = serverForAll({}, startSmtp);
  const server = serverForAll({ MAIL_FROM: 'App <app@example.test>' }, (env) =>
    startApi({ ...env, SMTP_URL: smtp.url }),
  );

  test('an account works only once its email is confirmed', async () => {
    const [client, email] = [createClient(server), newEmail()];
    expect(await client.register({ email })).toMatchObject({
      body: { token: null },
      setCookies: [],
    });
    const mail = await smtp.next(email);
    expect(mail.text).toContain('From: App <app@example.test>');
    expect((await client.logIn(email, 'wrong')).status).toBe(401);
    expect(await client.logIn(email)).toMatchObject({ status: 403, code: 'EMAIL_NOT_VERIFIED' });

    const opened = await client.get(mail.link);
    expect(opened.headers.get('location')).toBe('/verify-email?result=verified');
    expect(await client.tokenStatus()).toBe(401);
    expect((await client.logIn(email)).status).toBe(200);
  });

  test('the link can be sent again, with the same answer for an unknown address', async () => {
    const [client, email] = [createClient(server), newEmail()];
    await client.register({ email });
    await smtp.next(email);
    const { status, body } = await client.post('send-verification-email', { email: newEmail() });
    expect(await client.post('send-verification-email', { email })).toMatchObject({ status, body });
    await client.get((await smtp.next(email)).link);
    expect((await client.logIn(email)).status).toBe(200);
  });

  test('registering a taken address looks like any other, and tells only its owner', async () => {
    const [client, email] = [createClient(server), newEmail()];
    const { status, body } = await client.register({ email });
    await client.get((await smtp.next(email)).link);

    const again = await client.register({ email, password: NEW_PASSWORD });
    expect([again.status, again.body, again.setCookies]).toEqual([status, body, []]);
    expect((await smtp.next(email)).subject).toContain('already have an account');
    expect((await client.logIn(email, NEW_PASSWORD)).status).toBe(401);
  });

  test('a damaged link leads to the page that says so', async () => {
    const [client, email] = [createClient(server), newEmail()];
    await client.register({ email });
    const { link } = await smtp.next(email);
    for (const damaged of [link.slice(0, -9), 'verify-email?token=x', 'verify-email']) {
      expect((await client.get(damaged)).headers.get('location')).toBe(
        '/verify-email?result=invalid',
      );
    }
    expect((await client.logIn(email)).status).toBe(403);
  });
});

test('a mail server that stalls holds no request up, and its failure is logged', async () => {
  const stalled = [];
  const smtp = await smtpForEach({ onMailFrom: (_from, _session, answer) => stalled.push(answer) });
  const server = await start({ SMTP_URL: smtp.url });
  const [client, email] = [createClient(server), newEmail()];

  expect((await client.register({ email })).status).toBe(200);
  expect((await client.post('request-password-reset', { email })).body).toEqual({ status: true });
  await waitFor(() => stalled.length === 2);
  expect(server.output()).not.toContain('mail-failed');

  stalled.forEach((answer) => answer(new Error('Mailbox on fire')));
  await waitFor(() => /"event":"mail-failed".*Mailbox on fire/.test(server.output()));
  expect((await client.get('/healthz')).status).toBe(200);
});

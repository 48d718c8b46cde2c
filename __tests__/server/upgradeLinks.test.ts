// What the first release left half done: links in people's mail, and unconfirmed registrations.
import { createHash, randomUUID } from 'node:crypto';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT } from 'jose';
import saved from '../fixtures/upgrade-database-v1.json';
import { CONFIRM, startSmtp, tokenIn, UNDO } from '../support/mail';
import { startServer, tempFolder } from '../support/server';
import { confirmedUser, elsewhere, NEW_PASSWORD, PASSWORD } from '../support/serverClient';
import { inDays, openSqlite, query, serverForAll } from '../support/serverDatabase';

const OLD_PASSWORD = 'correct horse battery staple';
const emailOf = (id) => `${id}@example.test`;
const CONFIRMED = ['resetting', 'moving', 'mistyping'];
const UNCONFIRMED = ['confirming', 'squatter', 'intheway', 'withnotes'];

function addRows(database) {
  const before = inDays(-1);
  for (const id of [...CONFIRMED, ...UNCONFIRMED]) {
    database.exec(`
      insert into user (id, name, email, emailVerified, createdAt, updatedAt)
        values ('${id}', 'Ada', '${emailOf(id)}', ${CONFIRMED.includes(id)}, ${before}, ${before});
      insert into account (id, userId, accountId, providerId, password, createdAt, updatedAt)
        select '${id}', '${id}', '${id}', 'credential', password, ${before}, ${before} from account limit 1`);
  }
  const hash = createHash('sha256').update('reset-password:mailed').digest('base64url');
  database.exec(`
    insert into verification values ('r', ${before}, ${before}, '${hash}', 'resetting', ${inDays(0.04)});
    insert into note values ('withnotes', '${randomUUID()}', 'Mine', ${before});
    insert into twoFactor (id, userId, secret, backupCodes, verified)
      select '0', userId, 'left by a parallel set-up', '', false from twoFactor`);
}

const smtp = serverForAll({}, startSmtp);
const server = serverForAll(saved.settings, (settings) => {
  const cwd = tempFolder();
  const dataDir = join(cwd, 'data');
  mkdirSync(dataDir);
  copyFileSync(join(__dirname, '../fixtures/upgrade-database-v1.db'), join(dataDir, 'app.db'));
  const database = openSqlite({ dataDir });
  addRows(database);
  database.close();
  return startServer({ ...settings, SMTP_URL: smtp.url, TRUSTED_PROXIES: '127.0.0.1' }, { cwd });
});

/** As Better Auth signed them, a minute ago. */
const signedLink = (userId, claims = {}, expires = '59m') =>
  new SignJWT({ userId, email: emailOf(userId), ...claims })
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuedAt('-1m')
    .setExpirationTime(expires)
    .sign(new TextEncoder().encode(saved.settings.AUTH_SECRET));
const confirm = (token, password) => elsewhere(server).post('verify-email', { token, password });
const logIn = (email, password = OLD_PASSWORD) => elsewhere(server).logIn(email, password);

test('a reset link works, once', async () => {
  const reset = () =>
    elsewhere(server).post('reset-password', { token: 'mailed', newPassword: NEW_PASSWORD });
  expect([(await reset()).status, (await reset()).status]).toEqual([200, 400]);
  expect((await logIn(emailOf('resetting'), NEW_PASSWORD)).status).toBe(200);
});

test('a confirmation link leads to the button, and works once until it expires', async () => {
  const token = await signedLink('confirming');
  const opened = await elsewhere(server).get(`verify-email?token=${token}`);
  expect(opened.headers.get('location')).toBe(`/verify-email#token=${token}`);
  expect((await logIn(emailOf('confirming'))).status).toBe(403);

  for (const bad of [await signedLink('confirming', {}, '-1s'), token.slice(0, -4)]) {
    expect((await confirm(bad)).code).toBe('INVALID_TOKEN');
  }
  expect([(await confirm(token)).status, (await confirm(token)).status]).toEqual([200, 400]);
  expect((await logIn(emailOf('confirming'))).status).toBe(200);
});

test('a link to change the email works once, even after it is undone', async () => {
  const token = await signedLink('moving', { updateTo: emailOf('moved') });
  expect((await confirm(token)).body).toEqual({ result: 'changed' });
  const undo = tokenIn(await smtp.next(emailOf('moving'), UNDO));
  expect((await elsewhere(server).post('undo-email-change', { token: undo })).status).toBe(200);
  expect((await confirm(token)).code).toBe('INVALID_TOKEN');
});

test('a newer request cancels such a link', async () => {
  const [token, user] = [
    await signedLink('mistyping', { updateTo: emailOf('typo') }),
    elsewhere(server),
  ];
  await user.logIn(emailOf('mistyping'), OLD_PASSWORD);
  await user.post('change-email', { newEmail: emailOf('right'), password: OLD_PASSWORD });
  expect((await confirm(token)).code).toBe('INVALID_TOKEN');
});

test('an unconfirmed user’s address goes to whoever proves it, by either link', async () => {
  const email = emailOf('squatter');
  await elsewhere(server).register({ email });
  const token = await signedLink('squatter');
  expect((await confirm(token)).code).toBe('PASSWORD_NEEDED');
  expect((await confirm(token, PASSWORD)).status).toBe(200);
  expect([(await logIn(email)).status, (await logIn(email, PASSWORD)).status]).toEqual([401, 200]);
});

test('an unconfirmed user makes way for a change of email, unless they have data', async () => {
  const user = await confirmedUser(server, smtp);
  const ask = (id) => user.post('change-email', { newEmail: emailOf(id), password: PASSWORD });
  await ask('withnotes');
  await ask('intheway');
  expect((await confirm(tokenIn(await smtp.next(emailOf('intheway'), CONFIRM)))).status).toBe(200);
  expect(smtp.all().map(({ to }) => to)).not.toContain(emailOf('withnotes'));
  expect(await query(server, `select text from note where "userId" = 'withnotes'`)).toHaveLength(1);
});

test('of two two-factor secrets, the confirmed one stays', async () => {
  expect(await query(server, 'select verified from twoFactor')).toEqual([{ verified: 1 }]);
});

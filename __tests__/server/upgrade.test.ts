import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodeJwt } from 'jose';
import saved from '../fixtures/upgrade-database-v1.json';
import { startServer, tempFolder } from '../support/server';
import { createClient, currentCode } from '../support/serverClient';
import { inDays, query, serverForAll } from '../support/serverDatabase';

// The file was written by the first release. Never regenerate it: a new schema adds a new file.
const server = serverForAll(saved.settings, (settings) => {
  const cwd = tempFolder();
  mkdirSync(join(cwd, 'data'));
  copyFileSync(join(__dirname, '../fixtures/upgrade-database-v1.db'), join(cwd, 'data/app.db'));
  return startServer(settings, { cwd });
});

test('a login, the signing key and the data of the first release still work', async () => {
  // Its session never expires in the file, or the clean-up at start would have taken it.
  await query(server, `update session set "createdAt" = ${inDays(0)}`);
  const client = createClient(server, { cookie: saved.cookie });
  expect(decodeJwt((await client.get('token')).body.token).name).toBe('Zoë 李');
  expect((await client.get('jwks')).body).toEqual(saved.jwks);
  expect((await client.get('passkey/list-user-passkeys')).body).toMatchObject([{ name: 'Laptop' }]);
  expect((await client.get('/api/notes', await client.bearer())).body).toEqual(saved.notes);
});

test.each([
  ['totp', () => currentCode(saved.totpURI)],
  ['backup-code', () => saved.backupCode],
])('its password and its %s still log in', async (step, code) => {
  const client = createClient(server);
  expect((await client.logIn(saved.email, 'correct horse battery staple')).body).toEqual({
    twoFactorRedirect: true,
  });
  await client.post(`two-factor/verify-${step}`, { code: code() });
  expect(await client.tokenStatus()).toBe(200);
});

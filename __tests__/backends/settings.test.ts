import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readBrowserSettings } from '../../server/settings/browser';
import { presetSchema } from '../../server/settings/presetSchema';
import { loadBackend } from '../../src/backends/load';
import { PRESETS } from '../../src/backends/presets/all';
import { BACKEND_NAMES } from '../../src/settings';
import { tempFolder } from '../support/server';
import { fakeBrowser, signal } from './support/fakeBrowser';

const read = (env) =>
  readBrowserSettings({ AUTH_BACKEND: 'lexik', AUTH_URL: 'https://api.test', ...env });
const OIDC = { AUTH_BACKEND: 'oidc', OIDC_CLIENT_ID: 'app' };

async function loginRequest(env) {
  const browser = fakeBrowser();
  browser.intercept = () => Response.json({ token: 't' });
  const backend = await loadBackend(read(env));
  await backend.login({ username: 'a', password: 'p' }, signal);
  const { url, body } = browser.requests[0];
  return [url, body, backend.capabilities.loginField];
}

test('every REST preset can be changed, and is valid as it stands', () => {
  expect(['bundled', ...Object.keys(PRESETS), 'oidc']).toEqual(BACKEND_NAMES);
  for (const preset of Object.values(PRESETS)) presetSchema.parse(preset);
});

test.each([
  ['email', '{"email":"a","password":"p"}', 'email'],
  ['user.emailAddress', '{"user":{"emailAddress":"a"},"password":"p"}', 'email'],
  ['identifier', '{"identifier":"a","password":"p"}', 'username'],
])('AUTH_LOGIN_FIELD=%s', async (AUTH_LOGIN_FIELD, ...expected) => {
  expect((await loginRequest({ AUTH_LOGIN_FIELD })).slice(1)).toEqual(expected);
});

test('AUTH_PRESET is merged deeply, and the single settings apply on top', async () => {
  const AUTH_PRESET = '{"paths":{"login":"/a"},"login":{"fields":{"password":"pw"}}}';
  expect(await loginRequest({ AUTH_PRESET })).toEqual([
    'https://api.test/a',
    '{"username":"a","pw":"p"}',
    'username',
  ]);
  expect(
    await loginRequest({ AUTH_PRESET, AUTH_LOGIN_PATH: '/b', AUTH_LOGIN_FIELD: 'email' }),
  ).toEqual(['https://api.test/b', '{"email":"a","pw":"p"}', 'email']);
});

test('null removes a key', async () => {
  const settings = read({ AUTH_BACKEND: 'realworld', AUTH_PRESET: '{"register":null}' });
  expect((await loadBackend(settings)).capabilities.register).toBe(false);
});

test('it may be a file, also with a byte-order mark', () => {
  const folder = tempFolder();
  const AUTH_PRESET = join(folder, 'preset.json');
  writeFileSync(AUTH_PRESET, '\uFEFF{"scheme": "JWT"}');
  expect(read({ AUTH_PRESET }).preset).toEqual({ scheme: 'JWT' });
  rmSync(folder, { recursive: true });
});

test.each([
  ['{"sheme":"JWT"}', '"sheme" is not a key'],
  ['{"sheme":null}', '"sheme" is not a key'],
  ['{"login":{"fields":{"email":"x"}}}', '"login.fields.email" is not a key'],
  ['{"refresh":{"by":"cookie","name":"x"}}', '"refresh.name" is not a key'],
  ['{"refresh":{"by":"magic"}}', '"refresh.by"'],
  ['{"statuses":{"loginEnded":401}}', '"statuses.loginEnded"'],
  ['{"statuses":{"loginEnded":[500]}}', '"statuses.loginEnded.0"'],
  ['{"paths":{"login":"https://other.test/in"}}', '"paths.login": expected a path'],
  ['{"register":{"path":"/up"}}', '"register.fields"'],
  ['{"reply":null}', '"reply"'],
  ['{"__proto__":{"scheme":"JWT"}}', '"__proto__" is not a key'],
  ['{scheme:"JWT"}', 'must be a JSON object'],
  ['[]', 'must be a JSON object'],
  ['missing.json', 'nor a readable file (ENOENT)'],
])('AUTH_PRESET=%s stops the start', (AUTH_PRESET, reason) => {
  expect(() => read({ AUTH_PRESET })).toThrow(/^AUTH_PRESET/);
  expect(() => read({ AUTH_PRESET })).toThrow(reason);
});

test.each([
  ['AUTH_LOGIN_FIELD', 'e mail', {}],
  ['AUTH_PRESET', '{}', OIDC],
  ['OIDC_PROMPT', 'none', OIDC],
  ['OIDC_LOGOUT_URL', 'https://id.test/out?to={return}', OIDC],
  ['OIDC_LOGOUT_URL', 'javascript:1', OIDC],
  ['OIDC_REVOCATION_URL', 'http://id.test/revoke', OIDC],
])('so does %s=%s', (name, value, env) => {
  expect(() => read({ ...env, [name]: value })).toThrow(new RegExp(`^${name} `));
});

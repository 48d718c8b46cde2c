import { readFileSync } from 'node:fs';
import { warnOfMisspelt } from '../../../server/settings/misspelt';
import { settingMeantBy } from '../../../server/settings/nearMiss';
import { readSettings } from '../../../server/settings/read';

const SETTINGS = readFileSync('.env.example', 'utf8').match(/(?<=^# )[A-Z_]+(?==)/gm);

let warn;
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
afterEach(() => warn.mockRestore());

test.each([
  ...['DATABSE_URL', 'DATBSE_URL', 'DATABASE_ULR', 'DATABASEURL', 'DATA_BASE_URL', 'DATABASE_URI']
    .concat('database_url', 'DATABASE-URL', 'DATABASE__URL', 'DATABASE_URL ')
    .map((name) => [name, 'DATABASE_URL']),
  ['PROT', 'PORT'],
  ['PORTT', 'PORT'],
  ['Host', 'HOST'],
  ['STMP_URL', 'SMTP_URL'],
  ['EMAIL_FROM', 'MAIL_FROM'],
  ['ACESS_TOKEN_TL', 'ACCESS_TOKEN_TTL'],
])('%j is reported as a slip for %s, without its value', (name, meant) => {
  expect(warnOfMisspelt({ [name]: 'hunter2' }, readSettings)).toEqual(readSettings({}));
  expect(warn.mock.calls).toEqual([
    [`Warning: ${name} is not a setting, and is ignored. Did you mean ${meant}?`],
  ]);
});

test.each(SETTINGS)('%s is known with any one character missing, or two swapped', (setting) => {
  const slips = [...setting].flatMap((letter, at) => [
    setting.slice(0, at) + setting.slice(at + 1),
    setting.slice(0, at) + setting.charAt(at + 1) + letter + setting.slice(at + 2),
  ]);
  const missed = slips.filter((slip) => settingMeantBy(slip, SETTINGS) !== setting);
  expect(missed.filter((slip) => slip !== setting && slip !== 'HOT')).toEqual([]);
});

// A run reads only the settings that its back end needs, and must not take the others for slips.
test.each(SETTINGS)('%s is not near another setting', (setting) => {
  const others = SETTINGS.filter((other) => other !== setting);
  expect(settingMeantBy(setting, others)).toBeUndefined();
});

test('the variables of shells, CI systems, hosts and other programs raise no alarm', () => {
  const names = `_ PWD OLDPWD HOME HOSTNAME HOSTTYPE PATH POST HOSTS GHOST VHOST HOT SORT PORTS ROOT
    OS PS1 CI TERM USER APPDATA XDG_DATA_DIRS PUBLIC PUBLIC_DIR PUBLIC_KEY URL DEPLOY_URL PORT0
    PGHOST PGPORT PGDATA PGDATABASE DB_HOST DB_PORT DATABASE DATABASE_SSL DATABASE_USER DATABASE_URL2
    DATABASE_URL_UNPOOLED DATABASE_PUBLIC_URL CI_DATABASE_URL DB_IDLE_TIMEOUT IDLE_TIMEOUT_MS
    APP_URL API_KEY CI_API_V4_URL GITHUB_API_URL RENDER_EXTERNAL_URL VERCEL_URL npm_config_port
    AUTH0_SECRET AUTH0_URL OAUTH_SECRET NEXTAUTH_URL SSH_AUTH_SOCK ACCESS_TOKEN SFTP_URL SMS_URL
    SMTP_USER MAIL MAIL_PORT HTTP_PROXY`.split(/\s+/);
  expect(names.filter((name) => settingMeantBy(name, SETTINGS))).toEqual([]);
});

test('a slip is reported even when it makes the start fail', () => {
  const env = { DATABASE_URL: 'postgres://db/app', AUTH_SECERT: 's'.repeat(32) };
  expect(() => warnOfMisspelt(env, readSettings)).toThrow('AUTH_SECRET is required');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('Did you mean AUTH_SECRET?'));
});

test('a new setting is covered by being read', () => {
  warnOfMisspelt({ UPLAOD_DIR: 'files', UPLOAD_DRI: '' }, (env) => env.UPLOAD_DIR);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/UPLAOD_DIR .* UPLOAD_DIR\?/)]]);
});

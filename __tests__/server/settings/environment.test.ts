import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { startServer, tempFolder } from '../../support/server';
import { newUser } from '../../support/serverClient';

const MODULE = pathToFileURL('server/settings/foreign.ts').href;

let server;
afterEach(() => server?.stop());

test('the start reports slips in .env and in the environment, and goes on', async () => {
  const cwd = tempFolder();
  writeFileSync(
    join(cwd, '.env'),
    'DATABSE_URL=postgres://app:hunter2@localhost/app\nrate_limit=on',
  );
  server = await startServer({ smtp_url: 'smtp://localhost' }, { cwd });
  expect(server.output().match(/(?<=Did you mean )\w+/g)).toEqual(['DATABASE_URL', 'SMTP_URL']);
  expect(server.output()).not.toContain('hunter2');
});

test('BETTER_AUTH_SECRETS does not replace our secret', async () => {
  server = await startServer({ BETTER_AUTH_SECRETS: `1:${'hunter2'.repeat(6)}` });
  const user = await newUser(server);
  expect(await user.tokenStatus()).toBe(200);
  await server.restart({ BETTER_AUTH_SECRETS: undefined });
  expect(await user.tokenStatus()).toBe(200);
  expect(server.output()).toContain('BETTER_AUTH_SECRETS is ignored');
  expect(server.output()).not.toContain('hunter2');
});

test.each(['test', 'development', 'production'])(
  'Better Auth sees neither NODE_ENV=%s nor its own variables, and the rest stay',
  (NODE_ENV) => {
    const script = `
      await (await import(process.argv[1])).shutOutForeignVariables();
      const { isTest, isDevelopment, isProduction } = await import('@better-auth/core/env');
      console.log(JSON.stringify([isTest() || isDevelopment() || isProduction, process.env]));`;
    const kept = { NODE_ENV, PGPASSWORD: 'p', PGSSLMODE: 'require', TEST_DATA: 'x' };
    const foreign = {
      ...{ TEST: '1', BETTER_AUTH_TELEMETRY: '1', NODE_PG_FORCE_NATIVE: '1' },
      BETTER_AUTH_TRUSTED_ORIGINS: 'https://other.example.test',
    };
    const output = execFileSync(
      process.execPath,
      ['--import', 'tsx', '--input-type=module', '--eval', script, MODULE],
      { env: { ...kept, ...foreign }, encoding: 'utf8', stdio: 'pipe' },
    );
    const [hasMode, env] = JSON.parse(output);
    expect(hasMode).toBe(false);
    expect(env).toMatchObject(kept);
    expect(Object.keys(foreign).filter((name) => name in env)).toEqual([]);
  },
);

import { push } from 'connected-react-router';
import * as accountPage from '../../src/account/page/AccountPage';
import { CHANGE } from '../../src/account/page/changes';
import { overviewRequested } from '../../src/account/page/overview';
import { emailChangeRequested, passwordChangeRequested } from '../../src/account/profile/sagas';
import { resetRequested } from '../../src/account/recovery/sagas';
import { dialogOpened, selectDialog } from '../../src/account/slice';
import { codeEntered } from '../../src/account/twoFactor/loginSagas';
import { firstCodeEntered, setupRequested } from '../../src/account/twoFactor/sagas';
import { maskSecrets } from '../../src/session/state/maskSecrets';
import { selectLapseReason, selectToken } from '../../src/auth/selectors';
import { logoutRequested } from '../../src/auth/slice';
import { selectFailure, selectIsBusy } from '../../src/common/requests';
import { selectToasts } from '../../src/common/toasts';
import { ADA, refusal } from '../support/memoryBackend';
import { deferred, startApp } from '../support/startApp';

const { password } = ADA;
const SECRETS = { totpURI: 'otpauth://totp/App?secret=SECRET', backupCodes: ['SECRET'] };

/** The account page's sagas, with a request to `path` in flight that the test answers. */
async function startChange(path, action) {
  const [sent, reply] = [deferred(), deferred()];
  const answer = (request, signal) => (sent.resolve({ request, signal }), reply.promise);
  const app = await startApp({
    path: '/account',
    user: ADA,
    api: { [`POST /api/auth${path}`]: answer },
  });
  app.context.addSagas(accountPage);
  await app.until(selectToken);
  app.dispatch(dialogOpened({ name: 'enableTwoFactor' }));
  app.dispatch(action);
  const finished = () => app.until((state) => !selectIsBusy(state, CHANGE));
  return { app, reply, finished, ...(await sent.promise) };
}

const changePassword = passwordChangeRequested({ password, newPassword: 'one more cup of tea' });

describe.each([
  ['/change-email', emailChangeRequested({ password, newEmail: 'new@example.test' })],
  ['/change-password', changePassword],
])('%s', (path, action) => {
  test('names its user, and is aborted by a logout', async () => {
    const { app, request, signal } = await startChange(path, action);
    expect(request.headers['x-user-id']).toBe(ADA.id);
    app.dispatch(logoutRequested());
    expect(signal.aborted).toBe(true);
  });

  test('finds out that the login was ended elsewhere', async () => {
    const { app, reply } = await startChange(path, action);
    app.backend.session = null;
    reply.reject(refusal(401));
    expect(await app.until(selectLapseReason)).toBe('expired');
  });
});

test('a failure that comes after the user has left the page is shown as a toast', async () => {
  const { app, reply, finished } = await startChange('/change-password', changePassword);
  app.dispatch(push('/'));
  reply.reject(refusal(400, 'That password is wrong.'));
  await finished();
  expect(app.select(selectToasts)).toEqual([
    { kind: 'error', text: expect.stringContaining('That password is wrong.') },
  ]);
});

test('an overview that makes no sense is a failure', async () => {
  const paths = ['get-session', 'list-sessions', 'passkey/list-user-passkeys', 'account-activity'];
  const api = Object.fromEntries(paths.map((path) => [`GET /api/auth/${path}`, () => ({})]));
  const app = await startApp({ user: ADA, api });
  app.context.addSagas(accountPage);
  app.dispatch(overviewRequested());
  const failure = await app.until((state) => selectFailure(state, 'loadAccount'));
  expect(failure.message).toMatch(/could not be read/);
});

describe('secrets', () => {
  const startSetup = () => startChange('/two-factor/enable', setupRequested({ password }));

  test('reach neither storage nor DevTools, and leave the store with the page', async () => {
    const { app, reply, finished } = await startSetup();
    reply.resolve(SECRETS);
    await finished();
    expect(app.select(selectDialog)).toMatchObject(SECRETS);
    const seen = [[...app.host.stored], maskSecrets(app.store.getState())];
    expect(JSON.stringify(seen)).not.toContain('SECRET');

    app.dispatch(push('/'));
    expect(JSON.stringify(app.store.getState())).not.toContain('SECRET');
  });

  test('are dropped if they arrive after the user has left', async () => {
    const { app, reply, finished } = await startSetup();
    app.dispatch(push('/'));
    reply.resolve(SECRETS);
    await finished();
    expect(JSON.stringify(app.store.getState())).not.toContain('SECRET');
  });

  test.each([
    resetRequested({ token: 'SECRET', newPassword: 'SECRET' }),
    dialogOpened({ name: 'confirmTwoFactor', ...SECRETS }),
    firstCodeEntered({ code: 'SECRET', backupCodes: ['SECRET'] }),
    codeEntered({ code: 'SECRET', isBackup: true }),
  ])('are masked in $type', (action) => {
    expect(JSON.stringify(maskSecrets(action))).not.toContain('SECRET');
  });
});

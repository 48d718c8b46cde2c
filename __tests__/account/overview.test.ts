import { all, put } from 'redux-saga/effects';
import { doLoadOverview, overviewRequested, watchOverview } from '../../src/account/page/overview';
import { overviewLoaded, selectOverview } from '../../src/account/slice';
import { selectToken } from '../../src/auth/selectors';
import { ApiError } from '../../src/backends/errors';
import { selectFailure } from '../../src/common/requests';
import { ADA } from '../support/memoryBackend';
import { startApp } from '../support/startApp';
import { stepThrough } from '../support/stepThrough';

const user = { emailVerified: true, twoFactorEnabled: false };
const overview = { ...user, devices: [{ id: 'phone' }], passkeys: [] };

test('doLoadOverview', () => {
  stepThrough(doLoadOverview())
    .yields(all(expect.any(Array)))
    .returns([{ user }, overview.devices, overview.passkeys])
    .yields(put(overviewLoaded(overview)))
    .isDone();
});

test('an overview that failed offline loads on reconnection', async () => {
  const getSession = jest.fn().mockRejectedValueOnce(new ApiError('unreachable', 'Offline.'));
  getSession.mockResolvedValue({ user });
  const api = {
    'GET /api/auth/get-session': getSession,
    'GET /api/auth/list-sessions': () => overview.devices,
    'GET /api/auth/passkey/list-user-passkeys': () => overview.passkeys,
  };
  const app = await startApp({ user: ADA, api });
  app.context.addSagas({ userSagas: [watchOverview] });
  await app.until(selectToken);
  app.dispatch(overviewRequested());
  await app.until((state) => selectFailure(state, 'loadAccount'));

  app.host.fire('online');
  expect(await app.until(selectOverview)).toEqual(overview);
});

import { all, call, put, select } from 'redux-saga/effects';
import { renewToken } from '../../src/account/api/userApi';
import { doLoadOverview, overviewRequested, watchOverview } from '../../src/account/page/overview';
import { overviewLoaded, selectOverview } from '../../src/account/slice';
import { selectToken, selectUser } from '../../src/auth/selectors';
import { ApiError } from '../../src/backends/errors';
import { selectFailure } from '../../src/common/requests';
import { ADA } from '../support/memoryBackend';
import { startApp } from '../support/startApp';
import { stepThrough } from '../support/stepThrough';

const flags = { emailVerified: true, twoFactorEnabled: false };
const user = { ...flags, name: ADA.name, email: ADA.username };
const activity = {
  events: [{ kind: 'newDevice' }],
  pendingEmail: null,
  providers: [],
  hasPassword: true,
};
const overview = { ...flags, ...activity, devices: [{ id: 'phone' }], passkeys: [] };

describe('doLoadOverview', () => {
  const load = (account) =>
    stepThrough(doLoadOverview())
      .yields(all(expect.any(Array)))
      .returns([{ user: account }, overview.devices, overview.passkeys, activity])
      .yields(put(overviewLoaded(overview)))
      .yields(select(selectUser))
      .returns(ADA);

  test('stores what the page shows', () => {
    load(user).isDone();
  });

  test.each([{ name: 'Augusta' }, { email: 'new@example.test' }])(
    'renews the token when another device has made the change %j',
    (change) => {
      load({ ...user, ...change })
        .yields(call(renewToken))
        .isDone();
    },
  );
});

test('an overview that failed offline loads on reconnection', async () => {
  const getSession = jest.fn().mockRejectedValueOnce(new ApiError('unreachable', 'Offline.'));
  getSession.mockResolvedValue({ user });
  const api = {
    'GET /api/auth/get-session': getSession,
    'GET /api/auth/list-sessions': () => overview.devices,
    'GET /api/auth/passkey/list-user-passkeys': () => overview.passkeys,
    'GET /api/auth/account-activity': () => activity,
  };
  const app = await startApp({ user: ADA, api });
  app.context.addSagas({ userSagas: [watchOverview] });
  await app.until(selectToken);
  app.dispatch(overviewRequested());
  await app.until((state) => selectFailure(state, 'loadAccount'));

  app.host.fire('online');
  expect(await app.until(selectOverview)).toEqual(overview);
});

import { push, replace } from 'connected-react-router';
import { call, put, select } from 'redux-saga/effects';
import { doLapse, doLogout, endSharedLogin } from '../../src/auth/sagas/logout';
import { showLoginPage } from '../../src/auth/sagas/navigation';
import { purgeStorage } from '../../src/auth/sagas/purge';
import { revokeLogin } from '../../src/auth/sagas/revocation';
import { loggedOut, loginLapsed } from '../../src/auth/slice';
import { selectPathname } from '../../src/common/state';

const ended = { credential: 'refresh-token' };

test.each([
  ['/inbox', push('/')],
  ['/logout', replace('/')],
  ['/', replace('/')],
])(
  'from %s: clears everything and goes home, and only then calls the server',
  (pathname, goHome) => {
    const saga = doLogout();

    expect(saga.next().value).toEqual(call(endSharedLogin));
    expect(saga.next(ended).value).toEqual(put(loggedOut()));
    expect(saga.next().value).toEqual(call(purgeStorage));
    expect(saga.next().value).toEqual(select(selectPathname));
    expect(saga.next(pathname).value).toEqual(put(goHome));
    expect(saga.next().value).toEqual(call(revokeLogin, ended));
    expect(saga.next().done).toBe(true);
  },
);

test('a lapse keeps its reason, and leads to the login page', () => {
  const saga = doLapse(loginLapsed('idle'));

  expect(saga.next().value).toEqual(call(endSharedLogin, 'idle'));
  expect(saga.next(ended).value).toEqual(put(loggedOut('idle')));
  expect(saga.next().value).toEqual(call(purgeStorage));
  expect(saga.next().value).toEqual(call(showLoginPage));
  expect(saga.next().value).toEqual(call(revokeLogin, ended));
  expect(saga.next().done).toBe(true);
});

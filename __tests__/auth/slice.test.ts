import { onLocationChanged } from 'connected-react-router';
import { selectClaims, selectLoginFailure, selectUser } from '../../src/auth/selectors';
import { authSlice, loggedOut, loginFailed, loginSucceeded } from '../../src/auth/slice';
import { noLoginFound, renewalFailed, stepRequired } from '../../src/auth/slice';
import { tokenRefused, tokenRenewed } from '../../src/auth/slice';
import { makeToken } from '../support/makeToken';

const user = { id: '1', username: 'ada', name: 'Ada' };
const token = { value: makeToken({ role: 'admin' }), renewAt: 1, expiresAt: 2 };
const logIn = loginSucceeded({ loginId: 'x', user, token });
const failure = { message: 'No.', status: 401 };

const after = (...actions) => ({ auth: actions.reduce(authSlice.reducer, undefined) });

test('a login holds the user, and a logout nothing but its reason', () => {
  expect(selectUser(after(logIn))).toEqual(user);
  expect(after(logIn, loggedOut('idle')).auth).toEqual({ status: 'loggedOut', reason: 'idle' });
});

test.each([
  loginFailed(failure),
  stepRequired('enterCode'),
  noLoginFound(),
  tokenRefused({ token: 'older' }),
])('a late $type changes nothing for a logged-in user', (action) =>
  expect(after(logIn, action)).toEqual(after(logIn)),
);

test('a late renewal logs no one in', () => {
  expect(selectUser(after(logIn, loggedOut(), tokenRenewed({ user, token })))).toBeUndefined();
});

test('an outage counts its attempts, and ends with a renewal', () => {
  const failed = [logIn, renewalFailed(failure), renewalFailed(failure)];
  expect(after(...failed).auth.outage).toEqual({ failure, attempts: 2 });
  expect(after(...failed, tokenRenewed({ user, token }))).toEqual(after(logIn));
});

test('a failure is forgotten on leaving the page', () => {
  const leave = onLocationChanged({ pathname: '/' }, 'PUSH');
  expect(selectLoginFailure(after(loginFailed(failure)))).toEqual(failure);
  expect(selectLoginFailure(after(loginFailed(failure), leave))).toBeUndefined();
});

test('claims are decoded once for each token', () => {
  const claims = selectClaims(after(logIn));
  expect(claims.role).toBe('admin');
  expect(selectClaims(after(logIn, renewalFailed(failure)))).toBe(claims);
});

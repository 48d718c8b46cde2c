// A saga only describes effects, so a test can play the middleware: `next(x)` answers the effect
// that was just yielded with x, and `throw(e)` makes it fail. Nothing needs to be mocked.
import { replace } from 'connected-react-router';
import { call, put } from 'redux-saga/effects';
import * as api from '../../src/auth/sagas/api';
import { doLogin } from '../../src/auth/sagas/login';
import { findDestination } from '../../src/auth/sagas/navigation';
import { saveGrant } from '../../src/auth/sagas/saveGrant';
import { loginFailed, loginSucceeded, stepRequired } from '../../src/auth/slice';
import { ApiError } from '../../src/backends/errors';
import { requestFinished, requestStarted } from '../../src/common/requests';
import { makeToken } from '../support/makeToken';

const credentials = { username: 'ada@example.test', password: 'a long walk by the canal' };

test('success: decodes the token, logs the user in and goes to the destination', () => {
  const grant = { token: makeToken({ sub: '7', username: 'ada@example.test', name: 'Ada' }) };
  const user = { id: '7', username: 'ada@example.test', name: 'Ada' };
  const login = { loginId: 'x', user, token: { value: grant.token, renewAt: 4, expiresAt: 5 } };
  const saga = doLogin({ payload: credentials });

  expect(saga.next().value).toEqual(put(requestStarted('login')));
  expect(saga.next().value).toEqual(call(api.login, credentials));
  expect(saga.next(grant).value).toEqual(call(saveGrant, grant, user));
  expect(saga.next(login).value).toEqual(put(loginSucceeded(login)));
  expect(saga.next().value).toEqual(call(findDestination));
  expect(saga.next('/inbox').value).toEqual(put(replace('/inbox')));
  expect(saga.next().value).toEqual(put(requestFinished('login')));
  expect(saga.next().done).toBe(true);
});

test('the API throws: reports its message and status', () => {
  const error = new ApiError('refused', 'Wrong password.', { status: 401 });
  const saga = doLogin({ payload: credentials });

  expect(saga.next().value).toEqual(put(requestStarted('login')));
  expect(saga.next().value).toEqual(call(api.login, credentials));
  expect(saga.throw(error).value).toEqual(
    put(loginFailed({ message: 'Wrong password.', status: 401 })),
  );
  expect(saga.next().value).toEqual(put(requestFinished('login')));
  expect(saga.next().done).toBe(true);
});

test.each([
  ['no token', {}, /no token/],
  ['a token that is no JWT', { token: 'nonsense' }, /cannot be read/],
  [
    'a token that names no one',
    { token: makeToken({ sub: undefined, username: undefined }) },
    /cannot be read/,
  ],
])('%s: fails, and saves nothing', (_, reply, message) => {
  const saga = doLogin({ payload: credentials });

  expect(saga.next().value).toEqual(put(requestStarted('login')));
  expect(saga.next().value).toEqual(call(api.login, credentials));
  expect(saga.next(reply).value).toEqual(
    put(loginFailed({ message: expect.stringMatching(message) })),
  );
  expect(saga.next().value).toEqual(put(requestFinished('login')));
  expect(saga.next().done).toBe(true);
});

test('a second factor is due: asks for it, and logs no one in yet', () => {
  const saga = doLogin({ payload: credentials });

  expect(saga.next().value).toEqual(put(requestStarted('login')));
  expect(saga.next().value).toEqual(call(api.login, credentials));
  expect(saga.next({ step: 'enterCode' }).value).toEqual(put(stepRequired('enterCode')));
  expect(saga.next().value).toEqual(put(requestFinished('login')));
  expect(saga.next().done).toBe(true);
});

test('cancelled: finishes the request, with neither success nor failure', () => {
  const saga = doLogin({ payload: credentials });

  expect(saga.next().value).toEqual(put(requestStarted('login')));
  expect(saga.next().value).toEqual(call(api.login, credentials));
  // `return()` is how redux-saga cancels a task.
  expect(saga.return().value).toEqual(put(requestFinished('login')));
  expect(saga.next().done).toBe(true);
});

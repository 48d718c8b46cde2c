import { replace } from 'connected-react-router';
import { call, put } from 'redux-saga/effects';
import * as api from '../../src/auth/sagas/api';
import { findDestination } from '../../src/auth/sagas/navigation';
import { doRegister } from '../../src/auth/sagas/register';
import { saveGrant } from '../../src/auth/sagas/saveGrant';
import { loginSucceeded, stepRequired } from '../../src/auth/slice';
import { requestFailed, requestFinished, requestStarted } from '../../src/common/requests';
import { makeToken } from '../support/makeToken';
import { refusal } from '../support/memoryBackend';
import { stepThrough } from '../support/stepThrough';

const payload = { name: 'Ada', username: 'ada@example.test', password: 'a long walk by the canal' };

const untilTheReply = () =>
  stepThrough(doRegister({ payload }))
    .yields(put(requestStarted('register')))
    .yields(call(api.register, payload));

test('logs the new user in', () => {
  const grant = { token: makeToken({ name: 'Ada' }) };
  const login = { loginId: 'x' };
  untilTheReply()
    .returns(grant)
    .yields(call(saveGrant, grant, { id: '1', name: 'Ada', username: 'ada@example.test' }))
    .returns(login)
    .yields(put(loginSucceeded(login)))
    .yields(call(findDestination))
    .returns('/')
    .yields(put(replace('/')))
    .yields(put(requestFinished('register')))
    .isDone();
});

test('waits for the email to be verified, if the server says so', () => {
  untilTheReply()
    .returns({ step: 'verifyEmail' })
    .yields(put(stepRequired('verifyEmail')))
    .yields(put(requestFinished('register')))
    .isDone();
});

test('reports a refusal', () => {
  untilTheReply()
    .throws(refusal(400, 'Too common.'))
    .yields(
      put(requestFailed({ name: 'register', failure: { message: 'Too common.', status: 400 } })),
    )
    .yields(put(requestFinished('register')))
    .isDone();
});

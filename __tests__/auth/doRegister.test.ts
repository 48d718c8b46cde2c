import { call, put } from 'redux-saga/effects';
import * as api from '../../src/auth/sagas/api';
import { acceptGrant } from '../../src/auth/sagas/login';
import { doRegister } from '../../src/auth/sagas/register';
import { stepRequired } from '../../src/auth/slice';
import { makeToken } from '../support/makeToken';
import { stepThrough } from '../support/stepThrough';

const payload = { name: 'Ada', username: 'ada@example.test', password: 'a long walk by the canal' };

test('logs the new user in', () => {
  const grant = { token: makeToken() };
  stepThrough(doRegister({ payload }))
    .yields(call(api.register, payload))
    .returns(grant)
    .yields(call(acceptGrant, grant, 'ada@example.test'))
    .isDone();
});

test('waits for the email to be verified, if the server says so', () => {
  stepThrough(doRegister({ payload }))
    .yields(call(api.register, payload))
    .returns({ step: 'verifyEmail' })
    .yields(put(stepRequired('verifyEmail')))
    .isDone();
});

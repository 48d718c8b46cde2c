import { call, put } from 'redux-saga/effects';
import { askForStep } from '../../src/account/api/askForStep';
import { beginSession, sendAsGuest } from '../../src/account/api/guestApi';
import { acceptGrant } from '../../src/auth/sagas/login';
import { doEmailCodeLogin, doSendCode } from '../../src/emailCode/sagas';
import { codeAsked } from '../../src/emailCode/slice';
import { makeToken } from '../support/makeToken';
import { stepThrough } from '../support/stepThrough';

const asked = { email: 'ada@example.test', rememberMe: true };
const answer = { ...asked, attempt: '7', code: '123456' };

test('doSendCode keeps the attempt that the code belongs to', () => {
  stepThrough(doSendCode({ payload: asked }))
    .yields(call(sendAsGuest, '/sign-in/send-code', asked))
    .returns({ attempt: '7' })
    .yields(put(codeAsked({ ...asked, attempt: '7' })))
    .isDone();
});

test('doEmailCodeLogin ends like any other login', () => {
  const grant = { token: makeToken() };
  stepThrough(doEmailCodeLogin({ payload: answer }))
    .yields(call(beginSession, '/sign-in/code', answer))
    .returns(grant)
    .yields(call(acceptGrant, grant))
    .isDone();
});

test('with two-factor on, it goes to that step', () => {
  stepThrough(doEmailCodeLogin({ payload: answer }))
    .yields(call(beginSession, '/sign-in/code', answer))
    .returns({ step: 'enterCode' })
    .yields(call(askForStep, { step: 'enterCode' }))
    .isDone();
});

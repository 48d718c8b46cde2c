import { createAction } from '@reduxjs/toolkit';
import { call, put, takeLatest, takeLeading } from 'typed-redux-saga';
import { askForStep } from '../account/api/askForStep';
import { beginSession, sendAsGuest } from '../account/api/guestApi';
import { acceptGrant, untilLogout } from '../auth/sagas/login';
import { textAt } from '../backends/json';
import { asRequest } from '../common/asRequest';
import { codeAsked, type Asked } from './slice';

type Answer = Asked & { code: string };

export const codeRequested = createAction<Asked>('mailLogin/codeRequested');
export const codeEntered = createAction<Answer>('mailLogin/codeEntered');

export function* watchEmailCode() {
  yield* takeLeading(codeRequested.match, untilLogout(asRequest('sendCode', doSendCode)));
  yield* takeLatest(codeEntered.match, untilLogout(asRequest('codeLogin', doEmailCodeLogin)));
}

export function* doSendCode({ payload }: { payload: Asked }) {
  const reply = yield* call(sendAsGuest, '/sign-in/send-code', payload);
  yield* put(codeAsked({ ...payload, attempt: textAt(reply, 'attempt') }));
}

export function* doEmailCodeLogin({ payload }: { payload: Answer }) {
  const reply = yield* call(beginSession, '/sign-in/code', payload);
  if ('step' in reply) yield* call(askForStep, reply);
  else yield* call(acceptGrant, reply);
}

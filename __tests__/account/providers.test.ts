import { replace } from 'connected-react-router';
import { call, put, select } from 'redux-saga/effects';
import { askForStep } from '../../src/account/api/askForStep';
import { beginSession, sendAsGuest } from '../../src/account/api/guestApi';
import { logOutAndSay } from '../../src/account/api/logOutAndSay';
import { sendAsUser } from '../../src/account/api/userApi';
import { doAcceptInvitation } from '../../src/account/invitation/sagas';
import { finishChange } from '../../src/account/page/changes';
import {
  doFinishLink,
  doLeaveForProvider,
  doProviderLogin,
} from '../../src/account/providers/loginSagas';
import { doLink, doUnlink } from '../../src/account/providers/sagas';
import { depart } from '../../src/account/providers/visit';
import { dialogClosed } from '../../src/account/slice';
import { acceptGrant } from '../../src/auth/sagas/login';
import { selectUser } from '../../src/auth/selectors';
import { loginFailed } from '../../src/auth/slice';
import { toastShown } from '../../src/common/toasts';
import { makeToken } from '../support/makeToken';
import { stepThrough } from '../support/stepThrough';

const visit = { url: 'https://id.example.test', state: 's', secret: 't' };
const answer = { state: 's', secret: 't', code: 'c' };
const search = '?next=%2Faccount';

test.each([
  [true, 'login'],
  [false, 'temporary'],
])('doLeaveForProvider, with "Keep me logged in" %s', (rememberMe, purpose) => {
  stepThrough(doLeaveForProvider({ payload: { provider: 'github', rememberMe } }))
    .yields(call(sendAsGuest, '/sign-in/social', { provider: 'github' }))
    .returns(visit)
    .yields(call(depart, visit, purpose))
    .isDone();
});

describe('doProviderLogin', () => {
  const finish = () =>
    stepThrough(doProviderLogin({ purpose: 'login', search, answer })).yields(
      call(beginSession, '/sign-in/social/finish', { ...answer, rememberMe: true }),
    );

  test('ends like any other login', () => {
    const grant = { token: makeToken() };
    finish().returns(grant).yields(call(acceptGrant, grant)).isDone();
  });

  test('leaves two-factor to the login page', () => {
    finish()
      .returns({ step: 'enterCode' })
      .yields(call(askForStep, { step: 'enterCode' }))
      .isDone();
  });

  test.each([
    ['access_denied', /You cancelled/],
    ['server_error', /could not do that/],
    [undefined, /not started in this tab/],
  ])('sends nothing for the answer %s, and says why', (error, message) => {
    stepThrough(doProviderLogin({ search, error }))
      .yields(put(replace(`/login${search}`)))
      .yields(select(selectUser))
      .yields(put(loginFailed({ message: expect.stringMatching(message) })))
      .isDone();
  });
});

test('doLink, and doFinishLink on the way back', () => {
  const payload = { provider: 'github', password: 'secret' };
  stepThrough(doLink({ payload }))
    .yields(call(sendAsUser, '/link-social', payload))
    .returns(visit)
    .yields(call(depart, visit, 'link'))
    .yields(put(dialogClosed()))
    .isDone();
  stepThrough(doFinishLink({ search: '', answer }))
    .yields(call(sendAsUser, '/link-social/finish', answer))
    .yields(put(toastShown({ kind: 'success', text: expect.stringContaining('linked') })))
    .yields(put(replace('/account')))
    .isDone();
});

test('doUnlink', () => {
  const payload = { providerId: 'github', mailedCode: '123456' };
  stepThrough(doUnlink({ payload }))
    .yields(call(sendAsUser, '/unlink-account', payload))
    .yields(call(finishChange, expect.stringContaining('unlinked')))
    .isDone();
});

test('doAcceptInvitation', () => {
  const payload = { token: 't', name: 'Ada', password: 'secret' };
  stepThrough(doAcceptInvitation({ payload }))
    .yields(call(sendAsGuest, '/accept-invitation', payload))
    .yields(call(logOutAndSay, expect.stringContaining('ready'), '/login'))
    .isDone();
});

import { call, put } from 'redux-saga/effects';
import { renewToken, sendAsUser } from '../../src/account/api/userApi';
import { finishChange } from '../../src/account/page/changes';
import { doChange, doLoadPage, sendAsAdmin, userRequested } from '../../src/admin/sagas';
import { loaded } from '../../src/admin/slice';
import { refusal } from '../support/memoryBackend';
import { stepThrough } from '../support/stepThrough';

test('doLoadPage keeps the query that a page answers', () => {
  stepThrough(doLoadPage({ payload: '?q=ada' }))
    .yields(call(sendAsAdmin, '/users?q=ada'))
    .returns({ users: [], next: null })
    .yields(put(loaded({ page: { search: '?q=ada', users: [], next: null } })))
    .isDone();
});

test('doChange reads the user again', () => {
  const body = { id: '7', password: 'secret' };
  stepThrough(doChange({ payload: { path: '/disable', done: 'Done.', ...body } }))
    .yields(call(sendAsAdmin, '/disable', body))
    .yields(call(finishChange, 'Done.'))
    .yields(put(userRequested('7')))
    .isDone();
});

test('a 403 brings a new token, with the roles as they are now', () => {
  const steps = stepThrough(sendAsAdmin('/users'))
    .yields(call(sendAsUser, '/admin/users', undefined))
    .throws(refusal(403, 'Not allowed.'))
    .yields(call(renewToken));
  expect(() => steps.isDone()).toThrow(/^Not allowed\.$/);
});

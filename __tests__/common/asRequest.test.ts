import { call, put } from 'redux-saga/effects';
import { asRequest } from '../../src/common/asRequest';
import { requestFailed, requestFinished, requestStarted } from '../../src/common/requests';
import { refusal } from '../support/memoryBackend';
import { stepThrough } from '../support/stepThrough';

function* doWork() {}
const action = { type: 'workRequested' };

const untilTheWork = () =>
  stepThrough(asRequest('work', doWork)(action))
    .yields(put(requestStarted('work')))
    .yields(call(doWork, action));

test('a request starts and finishes', () => {
  untilTheWork()
    .yields(put(requestFinished('work')))
    .isDone();
});

test('an error becomes the request’s failure', () => {
  untilTheWork()
    .throws(refusal(400, 'No.'))
    .yields(put(requestFailed({ name: 'work', failure: { message: 'No.', status: 400 } })))
    .yields(put(requestFinished('work')))
    .isDone();
});

test('a bug gives the user a plain message, and the console its stack', () => {
  const logged = jest.spyOn(console, 'error').mockImplementation();
  const bug = Object.assign(new TypeError('x is undefined'), { reply: { token: 'secret' } });
  const failure = { message: 'Something went wrong. Try again.' };
  untilTheWork()
    .throws(bug)
    .yields(put(requestFailed({ name: 'work', failure })))
    .yields(put(requestFinished('work')))
    .isDone();
  expect(logged.mock.calls).toEqual([[expect.any(String), bug.stack]]);
  logged.mockRestore();
});

test('a cancelled request finishes without a failure', () => {
  untilTheWork()
    .isCancelled()
    .yields(put(requestFinished('work')))
    .isDone();
});

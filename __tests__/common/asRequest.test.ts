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

test('a cancelled request finishes without a failure', () => {
  untilTheWork()
    .isCancelled()
    .yields(put(requestFinished('work')))
    .isDone();
});

import { call, put } from 'redux-saga/effects';
import { describeDevice } from '../../src/account/devices/describeDevice';
import { doLogOutDevice, doLogOutOthers } from '../../src/account/devices/sagas';
import { overviewRequested } from '../../src/account/page/overview';
import { sendAsUser } from '../../src/account/api/userApi';
import { toastShown } from '../../src/common/toasts';
import { stepThrough } from '../support/stepThrough';

test('doLogOutDevice', () => {
  stepThrough(doLogOutDevice({ payload: 'phone' }))
    .yields(call(sendAsUser, '/revoke-session', { id: 'phone' }))
    .yields(put(toastShown({ kind: 'success', text: 'That device is logged out.' })))
    .yields(put(overviewRequested()))
    .isDone();
});

test('doLogOutOthers', () => {
  stepThrough(doLogOutOthers())
    .yields(call(sendAsUser, '/revoke-other-sessions', {}))
    .yields(put(toastShown({ kind: 'success', text: 'Your other devices are logged out.' })))
    .yields(put(overviewRequested()))
    .isDone();
});

test.each([
  ['Firefox on Linux', 'Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0'],
  [
    'Safari on iPhone',
    'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.0 Mobile/15E148 Safari/604.1',
  ],
  ['Unknown device', 'node'],
  ['Unknown device', ''],
  ['Unknown device', null],
])('a device is called %s', (name, userAgent) => {
  expect(describeDevice(userAgent)).toBe(name);
});

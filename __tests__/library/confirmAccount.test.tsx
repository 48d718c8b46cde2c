import { waitFor } from '@testing-library/react';
import { oidc } from '../../library/backends';
import { savePendingLogin, selectLoginFailure, selectUser } from '../../src/session';
import { startStore } from '../session/support';
import { memoryBackend } from '../support/memoryBackend';

const PATIENT = { timeout: 30_000 };

/** Someone else's app, back from a provider that let Ada in without asking. */
function comeBack(options = {}) {
  const grant = { token: 'opaque', credential: 'secret', userId: '7', profile: { name: 'Ada' } };
  const backend = Object.assign(memoryBackend({ capabilities: { credential: 'stored' } }), {
    redirect: { complete: async () => ({ ...grant, unasked: true }) },
    refresh: async () => grant,
    sagas: oidc({ url: 'https://id.test', clientId: 'app', ...options }).sagas,
  });
  savePendingLogin({ checks: {}, search: '' });
  history.replaceState(null, '', '/auth/callback?code=once');
  return startStore({ backend });
}

test('the library asks by the browser’s `confirm` before it enters that account', async () => {
  const confirm = jest.spyOn(window, 'confirm').mockReturnValue(true);
  const { select } = comeBack();
  await waitFor(() => expect(select(selectUser)?.name).toBe('Ada'), PATIENT);
  expect(confirm.mock.calls).toEqual([['Continue as Ada?']]);
});

test.each([
  ['says no', async () => false],
  ['fails', () => Promise.reject(new Error('No dialog'))],
])('it stays out if `confirmAccount` %s', async (_name, confirmAccount) => {
  const { select } = comeBack({ confirmAccount });
  await waitFor(() => expect(select(selectLoginFailure)).toBeDefined(), PATIENT);
  expect(select(selectUser)).toBeUndefined();
});

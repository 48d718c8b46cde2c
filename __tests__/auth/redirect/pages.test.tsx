import { act, screen, waitFor } from '@testing-library/react';
import { savePendingLogin } from '../../../src/session/opening/pendingLogin';
import { selectUser } from '../../../src/auth/selectors';
import { loginLapsed, logoutRequested } from '../../../src/auth/slice';
import { memoryBackend } from '../../support/memoryBackend';
import { memoryHost } from '../../support/memoryHost';
import { renderApp } from '../../support/renderApp';

const checks = { state: 'abc' };
const PATIENT = { timeout: 30_000 };

function providerBackend() {
  const capabilities = { loginField: 'none', credential: 'stored', register: false };
  const grant = { token: 'opaque', credential: 'secret', userId: '7', profile: { name: 'Ada' } };
  return Object.assign(memoryBackend({ capabilities }), {
    redirect: {
      begin: jest.fn(async () => ({ url: 'https://id.test/auth', checks })),
      complete: jest.fn(async () => grant),
    },
    logout: jest.fn(async () => ({ redirectTo: 'https://id.test/logout' })),
  });
}

const open = (path, options = {}) => renderApp({ path, backend: providerBackend(), ...options });

async function comeBack(options = {}) {
  savePendingLogin({ checks, search: '?next=%2F%3Fq%3D1' });
  const app = await open('/auth/callback?code=once&state=abc', options);
  await waitFor(() => expect(app.select(selectUser)).toBeDefined(), PATIENT);
  return app;
}

/** Presses the button, and returns whether the provider was told to ask again. */
async function askedAgain({ person, backend, host, history }) {
  act(() => history.push('/login'));
  host.visit.mockClear();
  await person.click(screen.getByRole('button', { name: 'Log in' }));
  await waitFor(() => expect(host.visit).toHaveBeenCalledWith('https://id.test/auth'), PATIENT);
  return backend.redirect.begin.mock.lastCall[0].askAgain;
}

afterEach(() => {
  jest.restoreAllMocks();
  sessionStorage.clear();
});

test('the login page has a button and no fields; only the first visit may pass silently', async () => {
  const app = await open('/login');
  expect(document.querySelector('input')).toBeNull();
  expect(await askedAgain(app)).toBe(false);
  expect(await askedAgain(app)).toBe(true);
});

test('the provider must ask if the browser cannot remember its visits', async () => {
  const host = memoryHost();
  host.storage = () => {
    throw new Error('Blocked');
  };
  expect(await askedAgain(await open('/login', { host }))).toBe(true);
});

test.each([
  ['a logout', logoutRequested(), true],
  ['an idle logout', loginLapsed('idle'), true],
  ['an expired login', loginLapsed('expired'), false],
])('whether the provider must ask again after %s', async (_name, action, expected) => {
  const app = await comeBack();
  app.host.stored.set('saga-auth:provider-visited', 'yes');
  await act(async () => app.dispatch(action));
  expect(await askedAgain(app)).toBe(expected);
});

test.each([
  ['A logout visits', logoutRequested(), 1],
  ['An idle logout, which has its reason to show, skips', loginLapsed('idle'), 0],
])('%s the provider’s logout page', async (_name, action, visits) => {
  const { dispatch, backend, host } = await comeBack();
  await act(async () => dispatch(action));
  expect(backend.logout).toHaveBeenCalledWith('secret', expect.anything());
  expect(host.visit).toHaveBeenCalledTimes(visits);
});

test('the callback runs once under StrictMode, and restores the deep link', async () => {
  const { backend, history } = await comeBack();
  expect(backend.redirect.complete.mock.calls).toEqual([
    ['?code=once&state=abc', checks, expect.anything()],
  ]);
  expect(history.location).toMatchObject({ pathname: '/', search: '?q=1' });
  expect(history.index).toBe(0);
  expect(sessionStorage).toHaveLength(0);
});

test('an idle logout says that the provider’s own login is still open', async () => {
  const { dispatch, backend } = await comeBack();
  backend.logout.mockResolvedValue({ redirectTo: 'https://id.test/logout', warning: 'Still in.' });
  await act(async () => dispatch(loginLapsed('idle')));
  expect(await screen.findByText('Still in.', {}, PATIENT)).toBeVisible();
});

test('someone who declines the account that the provider let in goes to its logout page', async () => {
  const backend = providerBackend();
  const grant = await backend.redirect.complete();
  backend.redirect.complete.mockResolvedValue({ ...grant, unasked: true });
  savePendingLogin({ checks, search: '' });
  const { person, host, select } = await open('/auth/callback?code=once&state=abc', { backend });

  await screen.findByRole('button', { name: 'Continue as Ada' }, PATIENT);
  await person.click(screen.getByRole('button', { name: 'That is not me' }));
  await waitFor(() => expect(host.visit).toHaveBeenCalledWith('https://id.test/logout'), PATIENT);
  expect(backend.logout).toHaveBeenCalledWith('secret', expect.anything());
  expect(select(selectUser)).toBeUndefined();
});

test('with sessionStorage blocked, the user is told and stays', async () => {
  jest.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
    throw new Error('Blocked');
  });
  const { person, host } = await open('/login');
  await person.click(screen.getByRole('button', { name: 'Log in' }));
  expect(await screen.findByRole('alert', {}, PATIENT)).toHaveTextContent('browser’s storage');
  expect(host.visit).not.toHaveBeenCalled();
});

test('other back ends have no callback page', async () => {
  await renderApp({ path: '/auth/callback' });
  expect(screen.getByRole('heading', { level: 1 })).toHaveTextContent('Page not found');
});

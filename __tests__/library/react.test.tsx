import { act, render, screen } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode } from 'react';
import { renderToString } from 'react-dom/server.node';
import {
  AuthProvider,
  RequireLogin,
  useAuthSelector,
  useLogin,
  useUser,
} from '../../library/react';
import { loginRequested, retryRequested, selectHasRole, selectRoles } from '../../src/session';
import { makeToken } from '../support/makeToken';
import { startStore } from '../session/support';
import { ADA, BOB, memoryBackend } from '../support/memoryBackend';

const PATIENT = { timeout: 15_000 };

function Guest() {
  const { logIn, failure } = useLogin();
  return (
    <>
      <button onClick={() => logIn({ ...ADA, password: 'wrong' })}>Guess</button>
      <button onClick={() => logIn(ADA)}>Log in</button>
      {failure?.message}
    </>
  );
}

function Private() {
  const { status } = useAuthSelector(({ auth }) => ({ status: auth.status }));
  return (
    <>
      <input aria-label={`Draft of ${useUser().name}`} title={status} />
      <button onClick={useLogin().logOut}>Log out</button>
    </>
  );
}

const pageOf = ({ auth, store }) => (
  <StrictMode>
    <AuthProvider auth={auth} store={store}>
      <RequireLogin fallback={<Guest />} checking="Checking">
        <Private />
      </RequireLogin>
    </AuthProvider>
  </StrictMode>
);
const draftOf = (name) => screen.findByLabelText(`Draft of ${name}`, {}, PATIENT);
const click = async (name) => userEvent.click(await screen.findByText(name, {}, PATIENT));

test('the guard follows the login, and one user’s typing never reaches the next', async () => {
  const app = startStore({ key: 'session' });
  render(pageOf(app));
  expect(screen.getByText('Checking')).toBeVisible();
  await click('Guess');
  await screen.findByText('Wrong email or password.', {}, PATIENT);
  await click('Log in');
  await userEvent.type(await draftOf('Ada'), 'secret');

  act(() => void app.dispatch(loginRequested(BOB)));
  expect(await draftOf('Bob')).toHaveValue('');
  await click('Log out');
  expect(screen.getByText('Log in')).toBeVisible();
});

test('a server’s HTML hydrates cleanly in a browser that is logged in already', async () => {
  const container = document.body.appendChild(document.createElement('div'));
  container.innerHTML = renderToString(pageOf(startStore({ later: true })));
  expect(container).toHaveTextContent('Checking');

  const app = startStore();
  app.dispatch(loginRequested(ADA));
  await app.auth.getToken();
  const onRecoverableError = jest.fn();
  render(pageOf(app), { container, hydrate: true, onRecoverableError });
  await draftOf('Ada');
  expect(onRecoverableError).not.toHaveBeenCalled();
});

test('a guard with a role follows the claim that the back end names', async () => {
  let groups = ['admin'];
  const grant = async () => ({ token: makeToken({ sub: '1', app: { groups } }), expiresIn: 300 });
  const backend = { ...memoryBackend(), restore: grant, refresh: grant, rolesClaim: 'app.groups' };
  const { auth, store, dispatch, select } = startStore({ backend, key: 'session' });
  render(
    <AuthProvider auth={auth} store={store}>
      <RequireLogin role="admin" notAllowed="Not allowed">
        Users
      </RequireLogin>
    </AuthProvider>,
  );
  await screen.findByText('Users', {}, PATIENT);
  expect(auth.selector(selectHasRole)(store.getState(), 'admin')).toBe(true);

  groups = ['user'];
  act(() => void dispatch(retryRequested()));
  await screen.findByText('Not allowed', {}, PATIENT);
  expect(select(selectRoles)).toEqual(['user']);
});

test('a hook without the provider says so', () => {
  expect(() => renderToString(<Private />)).toThrow(/AuthProvider/);
});

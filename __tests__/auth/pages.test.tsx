import { act, screen, within } from '@testing-library/react';
import { features } from '../../src/app/features';
import { ApiError } from '../../src/backends/errors';
import { ADA, memoryBackend } from '../support/memoryBackend';
import { renderApp } from '../support/renderApp';
import { deferred } from '../support/startApp';

const header = () => within(screen.getByRole('banner'));
const button = (name) => screen.getByRole('button', { name });
const privatePage = (element) => [
  ...features,
  { routes: [{ path: '/inbox', access: 'private', element }] },
];

function fill({ username, password }) {
  // As some password managers do it: with no events at all.
  screen.getByLabelText('Email').value = username;
  screen.getByLabelText('Password').value = password;
}

test('a private page asks for a login, and then opens at the full deep link', async () => {
  const { person, history } = await renderApp({
    path: '/inbox?a=1#b',
    features: privatePage(<h1>Inbox</h1>),
  });
  await screen.findByRole('heading', { name: 'Log in' });
  fill(ADA);
  await person.click(button('Log in'));
  await screen.findByRole('heading', { name: 'Inbox' });
  expect([history.createHref(history.location), history.index]).toEqual(['/inbox?a=1#b', 0]);
  expect(header().getByText('Ada')).toBeVisible();
});

test('an empty field is named and focused, and nothing is sent', async () => {
  const { person, backend } = await renderApp({ path: '/login' });
  await person.type(screen.getByLabelText('Email'), `${ADA.username}{Enter}`);
  expect(screen.getByLabelText('Password')).toHaveFocus();
  expect(screen.getByLabelText('Password')).toHaveAccessibleDescription('Enter your password.');
  expect(backend.login).not.toHaveBeenCalled();
});

test('a login is sent once, and a failure keeps what was typed and shows the wait', async () => {
  const { person, backend } = await renderApp({ path: '/login' });
  const [sent, reply] = [deferred(), deferred()];
  backend.login.mockImplementation(() => (sent.resolve(), reply.promise));
  fill(ADA);
  await person.click(button('Log in'));
  await act(() => sent.promise);
  await person.click(button('Log in'));
  expect(button('Log in')).toHaveAttribute('aria-busy', 'true');

  reply.reject(new ApiError('rateLimited', 'Too many attempts.', { retryAfter: 600 }));
  expect(await screen.findByRole('alert')).toHaveTextContent(
    'Too many attempts. Try again in 10 minutes.',
  );
  expect(screen.getByLabelText('Password')).toHaveValue(ADA.password);
  expect(backend.login).toHaveBeenCalledTimes(1);
});

test('the password can be revealed, and Caps Lock is pointed out', async () => {
  const { person } = await renderApp({ path: '/login' });
  await person.click(button('Show password'));
  expect(screen.getByLabelText('Password')).toHaveAttribute('type', 'text');
  await person.type(screen.getByLabelText('Password'), '{CapsLock}a');
  expect(screen.getByText('Caps Lock is on.')).toBeVisible();
  await person.click(button('Log in'));
  expect(screen.getByLabelText('Password')).toHaveAttribute('type', 'password');
});

test('registration counts the password in characters, not bytes', async () => {
  const { person } = await renderApp({ path: '/register' });
  await person.type(await screen.findByLabelText('Name'), 'Zoë');
  fill({ username: 'zoe@example.test', password: '🔑'.repeat(14) });
  await person.click(button('Create account'));
  expect(screen.getByRole('alert')).toHaveTextContent('at least 15 characters');

  fill({ username: 'zoe@example.test', password: '🔑'.repeat(128) });
  await person.click(button('Create account'));
  expect(await header().findByText('Zoë')).toBeVisible();
});

test('what a back end cannot do is absent', async () => {
  const capabilities = { loginField: 'username', register: false, account: false };
  const { history } = await renderApp({ path: '/login', backend: memoryBackend({ capabilities }) });
  expect(screen.getByLabelText('Username')).toBeVisible();
  expect(within(screen.getByRole('main')).queryAllByRole('link')).toEqual([]);
  act(() => history.push('/register'));
  expect(screen.getByRole('heading', { name: 'Page not found' })).toBeVisible();
});

test('visiting /logout logs out and lands on the home page', async () => {
  const { history } = await renderApp({ path: '/logout', user: ADA });
  expect(header().getByRole('link', { name: 'Log in' })).toBeVisible();
  expect([history.location.pathname, history.index]).toEqual(['/', 0]);
});

test('a page that throws leaves a message, and a way to log out', async () => {
  const quiet = jest.spyOn(console, 'error').mockImplementation();
  const Broken = () => JSON.parse('{');
  const { person } = await renderApp({
    path: '/inbox',
    user: ADA,
    features: privatePage(<Broken />),
  });
  expect(screen.getByRole('alert')).toHaveTextContent('could not be shown');
  await person.click(button('Log out'));
  expect(screen.queryByRole('alert')).toBeNull();
  quiet.mockRestore();
});

import { screen } from '@testing-library/react';
import { ADA, memoryBackend } from '../support/memoryBackend';
import { renderApp } from '../support/renderApp';

const PATIENCE = { timeout: 30_000 };

test('a back end without accounts has no account pages or links', async () => {
  const backend = memoryBackend({ capabilities: { account: false } });
  const { context } = await renderApp({ path: '/login', backend });
  expect(screen.queryByRole('link', { name: 'Forgot your password?' })).toBeNull();
  expect(screen.getByLabelText('Email')).toHaveAttribute('autocomplete', 'username');
  const paths = context.routes.map(({ path }) => path);
  expect(paths.filter((path) => /account|password|verify/.test(path))).toEqual([]);
});

test('a login that needs a confirmed email offers to send the link again', async () => {
  const backend = memoryBackend();
  backend.login.mockResolvedValue({ step: 'verifyEmail' });
  const resend = jest.fn();
  const api = { 'POST /api/auth/send-verification-email': resend };
  const { person } = await renderApp({ path: '/login', backend, api });
  await person.type(screen.getByLabelText('Email'), ADA.username);
  await person.type(screen.getByLabelText('Password'), `${ADA.password}{Enter}`);

  await person.click(await screen.findByRole('button', { name: 'Send a new link' }, PATIENCE));
  await screen.findByText(/a new link is on its way/, {}, PATIENCE);
  expect(resend.mock.calls[0][0].json).toEqual({ email: ADA.username });
});

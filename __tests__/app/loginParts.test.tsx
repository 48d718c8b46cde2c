import { screen } from '@testing-library/react';
import { authFeature } from '../../src/auth/feature';
import { ADA, memoryBackend } from '../support/memoryBackend';
import { renderApp } from '../support/renderApp';

const adding = (path, loginParts) => ({
  routes: [{ path, access: 'public', element: <h1>Page</h1>, loginParts }],
});
const features = [
  authFeature,
  adding('/a', { help: <p>Part 1</p>, otherWays: <p>Part 3</p> }),
  adding('/b', { help: <p>Part 2</p>, enterCode: <h1>First view</h1> }),
  adding('/c', { otherWays: <p>Part 4</p>, enterCode: <h1>Second view</h1> }),
];

test('the login page shows what every feature adds, and one view for a step', async () => {
  const backend = memoryBackend();
  backend.login.mockResolvedValue({ step: 'enterCode' });
  const { person } = await renderApp({ path: '/login', features, backend });
  const parts = screen.getAllByText(/^Part/).map((part) => part.textContent);
  expect(parts).toEqual(['Part 1', 'Part 2', 'Part 3', 'Part 4']);

  await person.type(screen.getByLabelText('Email'), ADA.username);
  await person.type(screen.getByLabelText('Password'), `${ADA.password}{Enter}`);
  expect(await screen.findByText('First view')).toBeVisible();
  expect(screen.queryByText('Second view')).toBeNull();
});

import { act, configure, render } from '@testing-library/react';
import userEvent from '@testing-library/user-event';
import { StrictMode } from 'react';
import { App } from '../../src/app/App';
import { startApp } from './startApp';

// The default of one second is too short for a busy machine.
configure({ asyncUtilTimeout: 15_000 });

/** The whole app on a page, with `startApp`'s options. `person` types and clicks. */
export async function renderApp(options = {}) {
  const app = await startApp(options);
  await act(async () => {
    render(<App app={app} />, { wrapper: StrictMode });
  });
  return { ...app, person: userEvent.setup() };
}

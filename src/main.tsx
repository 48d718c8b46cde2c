import { createBrowserHistory } from 'history';
import { StrictMode } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { App } from './app/App';
import { createApp } from './app/createApp';
import { prerenderedState } from './app/prerenderedState';
import { selectUser } from './auth/selectors';
import { loadBackend } from './backends/load';
import { browserHost } from './platform/browser';
import { SETTINGS_ELEMENT_ID, type PublicSettings } from './settings';
import './ui/styles/index.css';

const root = document.getElementById('root') as HTMLElement;

async function start() {
  const json = document.getElementById(SETTINGS_ELEMENT_ID)?.textContent ?? '';
  const settings = JSON.parse(json) as PublicSettings;
  const backend = await loadBackend(settings);
  const app = await createApp({
    settings,
    backend,
    history: createBrowserHistory(),
    host: browserHost(),
  });

  const page = (
    <StrictMode>
      <App app={app} prerenderedState={prerenderedState} />
    </StrictMode>
  );
  // The login page arrives ready-made. Hydrating it keeps whatever has been typed into it.
  if (root.firstElementChild && !selectUser(app.store.getState())) {
    hydrateRoot(root, page);
  } else {
    root.replaceChildren();
    createRoot(root).render(page);
  }
}

start()
  .catch((error: unknown) => {
    // index.html shows the message.
    dispatchEvent(new Event('start-failed'));
    reportError(error);
  })
  .finally(() => document.documentElement.classList.remove('returning'));

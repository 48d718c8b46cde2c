// Development only: main.tsx imports this behind a check that the build removes.
import { createRoot } from 'react-dom/client';
import { createEmitter } from '../platform/emitter';
import { Panel } from './panel/Panel';
import { createRecorder } from './record/monitor';
import { learnSecret } from './record/secrets';
import './panel/panel.css';

const SECRET_FIELDS = '[type=password], [autocomplete*=password], [autocomplete~=one-time-code]';
const REDRAW_DELAY = 100;

/** So that a password is known for one, whatever a saga calls it. */
function learnWhatWasTyped() {
  for (const field of document.querySelectorAll<HTMLInputElement>(SECRET_FIELDS)) {
    learnSecret(`${field.autocomplete} ${field.type}`, field.value);
  }
}

/** The panel has a React root of its own, and no part in the store, so it outlives a logout. */
export function startRecorder(basePath = '') {
  for (const event of ['change', 'submit']) addEventListener(event, learnWhatWasTyped, true);

  const changes = createEmitter();
  let redraw: number | undefined;
  const { sagaMonitor, runs } = createRecorder(() => {
    redraw ??= window.setTimeout(() => {
      redraw = undefined;
      changes.emit();
    }, REDRAW_DELAY);
  });
  createRoot(document.body.appendChild(document.createElement('div'))).render(
    <Panel runs={runs} subscribe={changes.subscribe} basePath={basePath} />,
  );
  return sagaMonitor;
}

import { useEffect, useReducer, useRef, useState } from 'react';
import type { Run } from '../record/steps';
import { RunList } from './RunList';
import { RunView } from './RunView';

interface Props {
  /** Changes in place. */
  runs: readonly Run[];
  subscribe: (onChange: () => void) => () => void;
  basePath: string;
}

export function Panel({ runs, subscribe, basePath }: Props) {
  const [isOpen, setOpen] = useState(false);
  // Choosing the same run again counts too: it moves the focus there.
  const [{ chosen, turn }, setChoice] = useState<{ chosen?: Run; turn: number }>({ turn: 0 });
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const toggle = useRef<HTMLButtonElement>(null);
  useEffect(() => (isOpen ? subscribe(redraw) : undefined), [isOpen, subscribe]);

  function close() {
    setOpen(false);
    toggle.current?.focus();
  }

  return (
    <aside
      className="recorder"
      aria-label="Saga recorder"
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <button ref={toggle} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        Sagas
      </button>
      {isOpen && (
        <div className="recorder-panes">
          <RunList
            runs={runs}
            chosen={chosen}
            onChoose={(run) => setChoice({ chosen: run, turn: turn + 1 })}
          />
          {chosen ? (
            <RunView key={turn} run={chosen} basePath={basePath} />
          ) : (
            <p className="muted">
              Choose a run to see its steps. A login is <code>doLogin</code>, a logout is{' '}
              <code>doLogout</code>, and a renewal is <code>exchangeCredential</code>.
            </p>
          )}
        </div>
      )}
    </aside>
  );
}

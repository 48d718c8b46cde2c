import { useState } from 'react';
import { isEngine, type Run } from '../record/steps';
import { Status } from './Status';

interface Props {
  runs: readonly Run[];
  chosen?: Run;
  onChoose: (run: Run) => void;
}

export function RunList({ runs, chosen, onChoose }: Props) {
  const [filter, setFilter] = useState('');
  const found = runs.filter((run) =>
    run.started.name.toLowerCase().includes(filter.trim().toLowerCase()),
  );
  const groups = Object.entries({
    'Your sagas, newest first': found.filter((run) => !isEngine(run)),
    'The engine’s sagas': found.filter(isEngine),
  }).filter(([, group]) => group.length > 0);

  return (
    <div className="recorder-runs">
      <input
        type="search"
        aria-label="Find a saga"
        placeholder="Find a saga"
        value={filter}
        onChange={({ target }) => setFilter(target.value)}
      />
      {groups.length === 0 && <p className="muted">No saga of that name has run.</p>}
      {groups.map(([title, group]) => (
        <div key={title}>
          <h2>{title}</h2>
          <ul>
            {group.map((run) => (
              <li key={run.id}>
                <button aria-current={run === chosen} onClick={() => onChoose(run)}>
                  <code>{run.started.name}</code> <Status outcome={run.started.end} />
                </button>
              </li>
            ))}
          </ul>
        </div>
      ))}
    </div>
  );
}

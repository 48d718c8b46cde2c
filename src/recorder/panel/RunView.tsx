import { useEffect, useRef, useState } from 'react';
import { parseJson, textAt } from '../../backends/json';
import type { Run } from '../record/steps';
import { toRecording } from '../record/toRecording';
import { SAVE_PATH } from '../values';
import { Code } from './Code';
import { Status } from './Status';
import { StepList } from './StepList';

/** Resolves with the new file's path. */
async function save(run: Run, basePath: string) {
  const body = JSON.stringify(toRecording(run));
  const headers = { 'content-type': 'application/json' };
  const reply = await fetch(basePath + SAVE_PATH, { method: 'POST', headers, body }).catch(
    () => null,
  );
  const answer = parseJson((await reply?.text()) ?? '');
  if (reply?.ok) return textAt(answer, 'path');
  throw new Error(
    textAt(answer, 'message') ?? 'The server did not answer. Is npm run dev running?',
  );
}

export function RunView({ run, basePath }: { run: Run; basePath: string }) {
  const { name, args, end } = run.started;
  const [saving, setSaving] = useState<{ isBusy?: boolean; path?: string; reason?: string }>({});
  const title = useRef<HTMLHeadingElement>(null);
  // Or a keyboard would have the whole list to get through first.
  useEffect(() => title.current?.focus(), []);

  function onSave() {
    if (saving.isBusy) return;
    setSaving({ isBusy: true });
    save(run, basePath).then(
      (path) => setSaving({ path }),
      ({ message }: Error) => setSaving({ reason: message }),
    );
  }

  return (
    <div className="recorder-run">
      <div className="recorder-title">
        <h2 ref={title} tabIndex={-1}>
          <code>{name}</code> <Status outcome={end} />
        </h2>
        <button className="primary" aria-busy={saving.isBusy} onClick={onSave}>
          Save as test
        </button>
      </div>
      <p role="status">
        {saving.isBusy && 'Writing the test, and trying it…'}
        {saving.path && `Saved as ${saving.path}. It passes.`}
      </p>
      {saving.reason && <p role="alert">Not saved. {saving.reason}</p>}
      {args.map((arg, index) => (
        <Code key={index} caption="given" value={arg} />
      ))}
      <StepList parent={run} />
      {end?.value && <Code caption={end.how} value={end.value} />}
    </div>
  );
}

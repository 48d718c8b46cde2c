import { useState } from 'react';
import { isEffectOf, type Step } from '../record/steps';
import { answerOf } from '../record/toRecording';
import { Code } from './Code';
import { Status } from './Status';

export function StepList({ parent }: { parent: Step }) {
  return (
    <>
      {parent.forgotten > 0 && (
        <p className="muted">The first {parent.forgotten} steps are gone.</p>
      )}
      <ol start={parent.forgotten + 1}>
        {parent.children.map((step) => (
          <StepView key={step.id} step={step} parent={parent} />
        ))}
      </ol>
    </>
  );
}

function StepView({ step: yielded, parent: { parts } }: { step: Step; parent: Step }) {
  const [only, second] = yielded.children;
  const step = yielded.isGenerator && only && !second ? only : yielded;
  const outcome = step.started?.isFork ? step.started.end : answerOf(step);
  const hasWon = parts?.isRace && yielded.answer && yielded.answer.how !== 'cancelled';
  const [isOpen, setOpen] = useState(Boolean(step.parts));
  const count = step.forgotten + step.children.length;

  return (
    <li>
      <div className="recorder-step">
        <Code
          caption={parts?.isList === false ? `${yielded.label}:` : undefined}
          value={step.effect}
        />
        {hasWon && <mark>won</mark>}
        <Status outcome={outcome} />
      </div>
      {count > 0 && (
        <details
          open={isOpen}
          onToggle={(event) =>
            event.target === event.currentTarget && setOpen(event.currentTarget.open)
          }
        >
          <summary>
            {count} {step.parts ? 'part' : 'step'}
            {count > 1 && 's'}
          </summary>
          {isOpen && <StepList parent={step} />}
        </details>
      )}
      {outcome?.value && !step.parts && !isEffectOf('getContext', step) && (
        <Code caption={outcome.how === 'threw' ? 'threw' : 'got back'} value={outcome.value} />
      )}
    </li>
  );
}

import type { Outcome } from '../record/steps';

const duration = (ms: number) =>
  ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;

export function Status({ outcome }: { outcome?: Outcome }) {
  return (
    <small className="recorder-status" data-how={outcome?.how}>
      {outcome ? `${outcome.how}, ${duration(outcome.ms)}` : 'running'}
    </small>
  );
}

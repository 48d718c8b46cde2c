import { useState, type ReactNode } from 'react';
import { Alert } from './Alert';
import { formatDuration, useSecondsUntil } from './Countdown';

export interface ShownFailure {
  message: string;
  retryAfter?: number;
}

export function FailureAlert({
  failure,
  children,
}: {
  failure?: ShownFailure;
  children?: ReactNode;
}) {
  if (!failure) return null;
  return (
    <Alert>
      <span>
        {failure.message} {failure.retryAfter && <Wait seconds={failure.retryAfter} />}
      </span>
      {children}
    </Alert>
  );
}

const now = () => performance.now();

function Wait({ seconds }: { seconds: number }) {
  const [deadline] = useState(() => now() + seconds * 1000);
  const left = useSecondsUntil(deadline, now);
  if (left === 0) return 'You can try again now.';
  return (
    <>
      Try again in <span role="timer">{formatDuration(left)}</span>.
    </>
  );
}

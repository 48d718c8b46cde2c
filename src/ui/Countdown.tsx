import { useEffect, useState } from 'react';

const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

export function formatDuration(seconds: number) {
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? ['second', 1];
  const count = Math.ceil(seconds / size);
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

export function useSecondsUntil(deadline: number, now: () => number) {
  const [, setTick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTick((tick) => tick + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return Math.max(0, Math.ceil((deadline - now()) / 1000));
}

export function Countdown({ deadline, now }: { deadline: number; now: () => number }) {
  // A timer's changes are not announced, even inside an alert.
  return <span role="timer">{formatDuration(useSecondsUntil(deadline, now))}</span>;
}

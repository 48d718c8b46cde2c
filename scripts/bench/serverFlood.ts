import { median } from './figures';
import type { BenchServer } from './serverProcess';

const CLIENTS = 4;
const [ROUNDS, RENEWALS] = [9, 100];

async function renewalTime({ renew }: BenchServer) {
  const times = [];
  while (times.length < RENEWALS) {
    const start = performance.now();
    await renew();
    times.push(performance.now() - start);
  }
  return median(times);
}

async function whileFlooded(server: BenchServer) {
  let isOver = false;
  const keepPosting = async () => {
    while (!isOver) await server.registerAgain(429);
  };
  const clients = Array.from({ length: CLIENTS }, keepPosting);
  const time = renewalTime(server).finally(() => (isOver = true));
  return (await Promise.all([time, ...clients]))[0];
}

/** One renewal at a time, while some clients keep posting registrations that are throttled. */
export async function renewalsUnderFlood(server: BenchServer) {
  for (let allowed = 5; allowed > 0; allowed--) await server.registerAgain(422);
  const [quietTimes, floodedTimes]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    quietTimes.push(await renewalTime(server));
    floodedTimes.push(await whileFlooded(server));
  }
  const [quiet, flooded] = [median(quietTimes), median(floodedTimes)];
  return {
    measure: 'Renewal beside throttled registrations',
    baseline: `${quiet.toFixed(2)} ms (quiet)`,
    result: `${flooded.toFixed(2)} ms (${(flooded / quiet).toFixed(2)}× the time)`,
    target: '≤ 5× the time',
    met: flooded / quiet <= 5,
  };
}

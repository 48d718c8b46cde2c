import { median } from './figures';

const CLIENTS = 8;
const ROUNDS = 9;
/** V8 takes some hundreds of logins to finish optimising, and does it on the same cores. */
const WARM_UP_ROUNDS = 3;
const ROUND_MS = 2000;

type Task = () => Promise<unknown>;

export async function perSecond(task: Task) {
  const start = performance.now();
  let done = 0;
  const client = async () => {
    for (; performance.now() - start < ROUND_MS; done++) await task();
  };
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return done / ((performance.now() - start) / 1000);
}

/** Each task's median rate. They take turns, after a warm-up, so that noise hits all alike. */
export async function compareRates<Name extends string>(tasks: Record<Name, Task>) {
  const runs = Object.entries<Task>(tasks).map(([name, task]) => ({
    name,
    task,
    rates: [] as number[],
  }));
  for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
    for (const { task, rates } of runs) rates.push(await perSecond(task));
  }
  return Object.fromEntries(
    runs.map(({ name, rates }) => [name, median(rates.slice(WARM_UP_ROUNDS))]),
  ) as Record<Name, number>;
}

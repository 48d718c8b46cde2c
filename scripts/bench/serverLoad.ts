const CLIENTS = 8;
const ROUNDS = 5;
const ROUND_MS = 2000;

type Task = () => Promise<unknown>;

async function perSecond(task: Task) {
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
  for (const { task } of runs) await perSecond(task);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { task, rates } of runs) rates.push(await perSecond(task));
  }
  const median = (rates: number[]) => rates.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)];
  return Object.fromEntries(runs.map(({ name, rates }) => [name, median(rates)])) as Record<
    Name,
    number
  >;
}

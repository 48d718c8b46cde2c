// Plays schedules on every core, each from a seed of its own. With --path, replays one failure.
import cluster from 'node:cluster';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '100000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    jobs: { type: 'string', default: String(availableParallelism()) },
    path: { type: 'string' },
  },
});

if (cluster.isPrimary) {
  const { path } = values;
  const jobs = path ? 1 : Number(values.jobs);
  const numRuns = path ? 1 : Math.ceil(Number(values.runs) / jobs);
  console.log(`Playing ${jobs} × ${numRuns} schedules from seed ${values.seed}…`);

  // Without the store's development checks, and with more room for garbage, it runs faster.
  cluster.setupPrimary({ execArgv: [...process.execArgv, '--max-semi-space-size=64'] });
  for (let job = 0; job < jobs; job++) {
    const options = { seed: Number(values.seed) + job, numRuns, path };
    cluster.fork({ NODE_ENV: 'production', SOAK: JSON.stringify(options) });
  }
  cluster.on('exit', (_worker, code) => (process.exitCode ||= code === 0 ? 0 : 1));
} else {
  const { checkSchedules } = await import('./property');
  const runs = await checkSchedules(JSON.parse(process.env.SOAK)).catch(({ message }) => {
    console.error(message);
    process.exitCode = 1;
  });
  if (runs) console.log(`${runs} held, in ${Math.round(process.uptime())} s.`);
  cluster.worker.disconnect();
}

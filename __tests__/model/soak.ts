// Plays both models at length, or with --model=tabs or --model=account, one. Each job has a seed of
// its own. With --path, it replays one failure.
import { spawnSync } from 'node:child_process';
import cluster from 'node:cluster';
import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';

const { values } = parseArgs({
  options: {
    model: { type: 'string' },
    runs: { type: 'string' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    jobs: { type: 'string' },
    path: { type: 'string' },
  },
});
const { path, model = path ? 'tabs' : 'both' } = values;
const seed = Number(values.seed);

function plan(name, runs, usualJobs) {
  const jobs = path ? 1 : Number(values.jobs ?? usualJobs);
  const numRuns = path ? 1 : Math.ceil(Number(values.runs ?? runs) / jobs);
  console.log(`Playing ${jobs} × ${numRuns} schedules of the ${name} model from seed ${seed}…`);
  return { jobs, numRuns };
}

/** It needs a real server, which the test starts. */
function soakAccount() {
  const SOAK = JSON.stringify({ seed, path, ...plan('account', 1000, 4) });
  const jest = ['node_modules/jest/bin/jest.js', '--testPathPatterns=accountModel'];
  const options = { env: { ...process.env, SOAK }, stdio: 'inherit' };
  if (spawnSync(process.execPath, jest, options).status !== 0) process.exitCode = 1;
}

function soakTabs() {
  const { jobs, numRuns } = plan('tabs', 100_000, availableParallelism());
  // Without the store's development checks, and with more room for garbage, it runs faster.
  cluster.setupPrimary({ execArgv: [...process.execArgv, '--max-semi-space-size=64'] });
  for (let job = 0; job < jobs; job++) {
    const options = { seed: seed + job, numRuns, path };
    cluster.fork({ NODE_ENV: 'production', SOAK: JSON.stringify(options) });
  }
  cluster.on('exit', (_worker, code) => (process.exitCode ||= code === 0 ? 0 : 1));
}

if (cluster.isPrimary) {
  if (!['both', 'tabs', 'account'].includes(model)) throw new Error('--model is tabs or account.');
  if (model !== 'tabs') soakAccount();
  if (model !== 'account') soakTabs();
} else {
  const { checkSchedules } = await import('./property');
  const runs = await checkSchedules(JSON.parse(process.env.SOAK)).catch(({ message }) => {
    console.error(message);
    process.exitCode = 1;
  });
  if (runs) console.log(`${runs} held, in ${Math.round(process.uptime())} s.`);
  cluster.worker.disconnect();
}

import { parseArgs } from 'node:util';
import { checkSchedules } from './property';

const { values } = parseArgs({
  options: {
    runs: { type: 'string', default: '100000' },
    seed: { type: 'string', default: String(Date.now() % 1e9) },
    path: { type: 'string' },
  },
});
const [seed, numRuns] = [Number(values.seed), values.path ? 1 : Number(values.runs)];

console.log(`Playing ${numRuns} schedules from seed ${seed}…`);
try {
  const runs = await checkSchedules({ seed, numRuns, ...(values.path && { path: values.path }) });
  console.log(`All ${runs} held, in ${Math.round(process.uptime())} s.`);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

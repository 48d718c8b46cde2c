import { checkSchedules } from './property';

test('guarantees 1 to 6 hold in 1,000 random schedules', async () => {
  expect(await checkSchedules({ seed: 1, numRuns: 1000 })).toBe(1000);
}, 600_000);

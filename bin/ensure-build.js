import { build, needsBuild } from './build.js';

if (process.argv.includes('--force') || needsBuild()) build();

import { build, needsBuild } from './build.js';
import { withBuildTools } from './npm.js';

if (process.argv.includes('--force')) await withBuildTools(build);
else if (needsBuild()) build();

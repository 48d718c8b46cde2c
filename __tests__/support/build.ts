import { execFileSync } from 'node:child_process';

export default function buildIfStale() {
  execFileSync(process.execPath, ['bin/ensure-build.js'], { stdio: 'inherit' });
}

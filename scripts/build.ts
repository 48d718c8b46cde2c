import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { BACKEND_NAMES } from '../src/settings';
import { compressAssets } from './compress';

rmSync('dist', { recursive: true, force: true });
await build({ logLevel: 'warn' });
await build({
  logLevel: 'warn',
  publicDir: false,
  build: { ssr: 'server/cli.ts', outDir: 'dist/server', manifest: false, target: 'node20' },
});
for (const name of BACKEND_NAMES) {
  mkdirSync(`dist/pages/${name}`, { recursive: true });
  for (const page of ['app', 'login']) {
    writeFileSync(`dist/pages/${name}/${page}.html`, readFileSync('dist/client/index.html'));
  }
}
rmSync('dist/client/index.html');
rmSync('dist/client/.vite', { recursive: true });
await compressAssets('dist/client/assets');

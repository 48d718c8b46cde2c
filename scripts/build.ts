import { rmSync } from 'node:fs';
import { build } from 'vite';
import { compressAssets } from './compress';
import { writePages } from './pages';

const forNode = (entry: string, outDir: string) => ({
  logLevel: 'warn' as const,
  publicDir: false as const,
  build: { ssr: entry, outDir, manifest: false, target: 'node20' },
});

// Whatever started the build: under Jest, this would be `test`, and React would be its slow self.
process.env.NODE_ENV = 'production';

rmSync('dist', { recursive: true, force: true });
await build({ logLevel: 'warn' });
await build(forNode('server/cli.ts', 'dist/server'));
// Bundled whole, because some of the browser's packages cannot be imported by Node.js as they are.
await build({ ...forNode('src/prerender.tsx', 'dist/prerender'), ssr: { noExternal: true } });
await writePages();
for (const used of ['prerender', 'client/index.html', 'client/.vite']) {
  rmSync(`dist/${used}`, { recursive: true });
}
await compressAssets('dist/client/assets');

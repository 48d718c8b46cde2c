import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
  // Settings are read when the server starts; none is built in.
  envDir: false,
  build: { outDir: 'dist/client', manifest: true, modulePreload: { polyfill: false } },
});

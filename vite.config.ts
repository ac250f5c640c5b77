import { defineConfig } from 'vite';

export default defineConfig({
  root: 'demos/viewer',
  // Relative addresses let the built folder be served from any path.
  base: './',
  logLevel: 'warn',
  build: { outDir: '../../dist/viewer', emptyOutDir: true, target: 'es2022', chunkSizeWarningLimit: 1500 },
});

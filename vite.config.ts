import { defineConfig } from 'vite';

export default defineConfig({
  root: 'demos/viewer',
  // Relative addresses let the built folder be served from any path.
  base: './',
  logLevel: 'error',
  build: { outDir: '../../dist/viewer', emptyOutDir: true, target: 'es2022' },
});

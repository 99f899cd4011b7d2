import { defineConfig } from 'vite';

export default defineConfig({
  // The gateway makes the page's addresses absolute, once it knows its own path.
  base: './',
  build: { outDir: '../../.build/adapters/web', emptyOutDir: true, modulePreload: { polyfill: false } },
});

import { defineConfig } from 'vite';

export default defineConfig({
  build: { outDir: '../../.build/adapters/web', emptyOutDir: true, modulePreload: { polyfill: false } },
});

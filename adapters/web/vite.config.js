import { defineConfig } from 'vite';

export default defineConfig({
  // The gateway makes the page's addresses absolute, once it knows its own path.
  base: './',
  build: {
    outDir: '../../.build/adapters/web',
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      input: {
        index: `${import.meta.dirname}/index.html`,
        'service-worker': `${import.meta.dirname}/service-worker/main.ts`,
      },
      // A service worker's address sets its scope, and must stay the same.
      output: { entryFileNames: ({ name }) => (name === 'index' ? 'assets/[name]-[hash].js' : '[name].js') },
    },
  },
});

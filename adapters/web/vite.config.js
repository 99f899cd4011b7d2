import { appendFileSync } from 'node:fs';
import { defineConfig } from 'vite';

/** Notes what went into the page and its workers, so that the build can gather their licences. */
const listModules = () => ({
  name: 'list-modules',
  generateBundle() {
    appendFileSync(`${import.meta.dirname}/../../.build/web-modules`, `${[...this.getModuleIds()].join('\n')}\n`);
  },
});

export default defineConfig({
  // The gateway makes the page's addresses absolute, once it knows its own path.
  base: './',
  plugins: [listModules()],
  worker: { plugins: () => [listModules()], rolldownOptions: { checks: { pluginTimings: false } } },
  build: {
    outDir: '../../.build/adapters/web',
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    rolldownOptions: {
      // On a slow machine it would print a table of them in the middle of a newcomer's first start.
      checks: { pluginTimings: false },
      input: {
        index: `${import.meta.dirname}/index.html`,
        'service-worker': `${import.meta.dirname}/service-worker/main.ts`,
      },
      // A service worker's address sets its scope, and must stay the same.
      output: { entryFileNames: ({ name }) => (name === 'index' ? 'assets/[name]-[hash].js' : '[name].js') },
    },
  },
});

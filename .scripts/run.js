// Runs a TypeScript file, which Node 20 cannot do by itself: `node .scripts/run.js FILE ARGUMENTS…`.
// Each module is compiled as it is loaded, so it keeps its own `import.meta.url`. Child processes that are forked
// from it can load TypeScript too.
import { spawn } from 'node:child_process';
import './ready.js';

const hooks = new URL('typescript-hooks.js', import.meta.url);
const register = `data:text/javascript,import { register } from 'node:module'; register('${encodeURIComponent(hooks.href)}');`;
const child = spawn(process.execPath, ['--enable-source-maps', '--import', register, ...process.argv.slice(2)], {
  stdio: 'inherit',
});

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
child.on('exit', (code) => process.exit(code ?? 1));

// Runs the bundle beside it. The first run keeps what V8 has compiled, for all the others.
const { existsSync, readFileSync, writeFileSync } = process.getBuiltinModule('fs');
const { Script } = process.getBuiltinModule('vm');

const [filename, cache] = ['bundle.js', 'compiled'].map((name) => `${module.path}/${name}`);
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
const source = readFileSync(filename, 'utf8').replace(/^#!.*/, '');
const script = new Script(`(() => {${source}\n})()`, { filename, cachedData });
if (!cachedData) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext();

import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';

// What the gateway reads from its own package. The single executable carries these in itself instead.

const require = createRequire(import.meta.url);
const root = dirname(require.resolve('#package'));

export const version = (require('#package') as { version: string }).version;

/** The built web client's files, by their path in a URL. */
export function webFiles(): Map<string, Buffer> {
  const folder = join(root, '.build', 'adapters', 'web');
  const files = new Map<string, Buffer>();
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (name.includes('.')) files.set(`/${name.split(sep).join('/')}`, readFileSync(join(folder, name)));
  }
  return files;
}

/** The packages that npm installs beside this one have their own. */
export function licences(): string {
  return readFileSync(join(root, '.build', 'licences.txt'), 'utf8');
}

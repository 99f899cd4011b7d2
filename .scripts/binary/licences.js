// Everything in the executable that has a licence.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { licences } from '../../.build/adapters/gateway/package-files.js';
import { notice, noticesFor } from '../licences.js';

/** Where nodejs.org's archives and NodeSource's packages put it, from the folder of `node`. */
const NODE_LICENCES = ['../LICENSE', '../share/doc/nodejs/LICENSE'];

/**
 * @param {string[]} files The modules and add-ons that go into it.
 * @returns {string | undefined} Nothing, if Node's own cannot be found.
 */
export function allLicences(files) {
  const places = NODE_LICENCES.map((path) => join(dirname(process.execPath), path));
  const node = (process.env.NODE_LICENSE ? [process.env.NODE_LICENSE] : places).find(existsSync);
  return (
    node &&
    licences() +
      noticesFor(files) +
      notice('SQLite', 'SQLite is in the public domain.') +
      notice(`Node.js ${process.versions.node}`, readFileSync(node, 'utf8'))
  );
}

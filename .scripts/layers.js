// The lint rule that keeps every import pointing down. docs/architecture.md shows the same orders.
import { dirname, relative, resolve, sep } from 'node:path';
import { ROOT } from './programs.js';

/** The folders within a part, from the top. Its own files stand above them all. */
const FOLDERS = {
  core: [
    'notifications',
    'identity',
    'people',
    'messages',
    'files',
    'rooms',
    'catch-up',
    'access',
    'ledger',
    'model',
    'syntax',
  ],
  web: [
    'shell',
    'entrance',
    'pages',
    'room',
    'messages',
    'people',
    'controls',
    'state',
    'images',
    'stream',
    'service-worker',
    'api',
    'styles',
  ],
};

/** The parts that each part may import. Any other folder of `adapters` is a protocol. */
const PARTS = {
  core: [],
  store: ['core'],
  delivery: ['core'],
  admission: ['core', 'delivery'],
  contract: ['core', 'delivery', 'admission'],
  lines: ['core', 'delivery', 'admission', 'contract'],
  protocol: ['core', 'delivery', 'admission', 'contract', 'lines'],
  push: ['core', 'delivery', 'contract'],
  gateway: ['core', 'store', 'delivery', 'admission', 'contract', 'push'],
  web: [],
  bot: [],
};
/** What the web client takes its types from. */
const WIRE_TYPES = ['adapters/sse/shapes.js', 'adapters/push/note.js'];
const CORE_PACKAGES = ['rxjs', 'unhomoglyph', 'node:crypto'];

/** @param {string} file */
function placeOf(file) {
  const path = relative(ROOT, file).replaceAll(sep, '/');
  const [part, ...inside] = path.replace(/^adapters\//, '').split('/');
  const kind = Object.hasOwn(PARTS, part) ? part : 'protocol';
  return { path, part, kind, inside: inside.join('/'), folder: inside.length > 1 ? inside[0] : undefined };
}

/**
 * @param {string} file
 * @param {string} specifier
 * @param {boolean} isType
 * @returns {string | undefined} Why the file may not import that.
 */
function faultOf(file, specifier, isType) {
  const from = placeOf(file);
  if (!specifier.startsWith('.')) {
    if (from.part !== 'core') return undefined;
    if (from.folder === 'syntax') return 'The browser runs core/syntax too, so it imports nothing.';
    return CORE_PACKAGES.includes(specifier) ? undefined : 'core knows no store, network or wire format.';
  }
  const to = placeOf(resolve(dirname(file), specifier));
  if (to.part === from.part) return faultWithin(from, to);
  if (from.part === 'web' && (to.path === 'core/syntax/index.js' || (isType && WIRE_TYPES.includes(to.path)))) {
    return undefined;
  }
  const isListing = from.path === 'adapters/gateway/protocols.ts' && to.kind === 'protocol';
  if (!isListing && !PARTS[from.kind].includes(to.part)) return `${from.part} may not import ${to.part}.`;
  return to.inside === 'index.js' ? undefined : 'Import another part by its index.';
}

/**
 * @param {ReturnType<typeof placeOf>} from
 * @param {ReturnType<typeof placeOf>} to
 */
function faultWithin(from, to) {
  const order = FOLDERS[from.part];
  if (!order || from.folder === to.folder) return undefined;
  const unknown = [from.folder, to.folder].find((folder) => folder && !order.includes(folder));
  if (unknown) return `Give ${unknown} a place in .scripts/layers.js.`;
  const isDown = order.indexOf(from.folder) < order.indexOf(to.folder);
  return isDown ? undefined : `${from.folder} lies below ${to.folder ?? from.part}, so it may not import it.`;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(node) {
      const isType = [node.importKind, node.exportKind].includes('type');
      const message = node.source?.value && faultOf(context.filename, node.source.value, isType);
      if (message) context.report({ node, message });
    },
  }),
};

// Stands in for adapters/gateway/package-files.ts. The bundler fills in the two constants.
import { getAsset } from 'node:sea';

export const version = VERSION;

/** @returns {Map<string, Buffer>} */
export function webFiles() {
  return new Map(WEB_PATHS.map((path) => [path, Buffer.from(getAsset(path))]));
}

/** @returns {string} */
export function licences() {
  return getAsset('licences.txt', 'utf8');
}

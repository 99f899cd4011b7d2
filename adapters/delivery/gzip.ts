import type { IncomingMessage } from 'node:http';

export function acceptsGzip({ headers }: IncomingMessage): boolean {
  return /\bgzip\b(?!;\s*q=0(\.0*)?\s*(,|$))/.test(headers['accept-encoding'] ?? '');
}

export const NOT_COMPRESSED = 'The body must not be compressed: send it without a Content-Encoding';

export function isCompressed(headers: IncomingMessage['headers']): boolean {
  return /gzip|deflate|compress|br|zstd/i.test(headers['content-encoding'] ?? '');
}

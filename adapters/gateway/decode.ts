import { isUtf8 } from 'node:buffer';

/** The text of a small file in UTF-8, or in UTF-16 with a byte-order mark. Nothing if it is in neither. */
export function decode(bytes: Buffer): string | undefined {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  if (!encoding && !isUtf8(bytes)) return undefined;
  const text = new TextDecoder(encoding).decode(bytes);
  return /[\0\ufffd]/.test(text) ? undefined : text;
}

import type { ArchiveEntry } from '../../../store/index.js';
import { jsonLine } from '../../delivery/index.js';
import { FORMAT, FORMAT_VERSION } from './format.js';
import { withExplicitExtras } from './notice-keys.js';

const PIECE_LENGTH = 64 * 1024;

/** The text of an export. Its last line counts those before it, so that a file that was cut short is known. */
export async function* serializeArchive(
  entries: AsyncIterable<ArchiveEntry>,
  onLine: () => void,
): AsyncGenerator<string> {
  let piece = '';
  let lines = 0;
  for await (const entry of entries) {
    piece += `${lineOf(entry)}\n`;
    lines++;
    onLine();
    if (piece.length < PIECE_LENGTH) continue;
    yield piece;
    piece = '';
  }
  onLine();
  yield `${piece}${JSON.stringify({ end: { lines } })}\n`;
}

function lineOf(entry: ArchiveEntry): string {
  if ('bytes' in entry) return `{"bytes":"${entry.bytes.toString('base64')}"}`;
  if ('message' in entry) return jsonLine({ message: withExplicitExtras(entry.message) });
  return jsonLine('head' in entry ? { format: FORMAT, version: FORMAT_VERSION, ...entry } : entry);
}

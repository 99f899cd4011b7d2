import type { Content, FileBytes } from '../../core/index.js';
import { findBox } from './media/boxes.js';
import { sidesOf } from './media/sides.js';
import { Source, WINDOW_BYTES } from './media/source.js';
import { typeByTracks } from './media/tracks.js';

const UNKNOWN = 'application/octet-stream';
/** The formats that may be written wholly as text. Any other signature at the start of a text is chance. */
const TEXTUAL =
  /^(?:text\/|model\/stl|application\/(?:pdf|xml|rtf|postscript|eps|pgp-encrypted|x-ms-regedit|x-unix-archive)$)/;
/** The bytes that no text holds, by the WHATWG's rules for sniffing. */
const BINARY = /[\0-\x08\x0b\x0e-\x1a\x1c-\x1f]/; // eslint-disable-line no-control-regex

/** The libraries are loaded with the first upload. */
export async function inspect(file: FileBytes | Buffer): Promise<Content> {
  const source = new Source(file);
  const type = await typeByTracks(source, await typeOf(source));
  return type.startsWith('image/') ? { type, ...(await sidesOf(source, type)) } : { type };
}

async function typeOf(source: Source): Promise<string> {
  const [{ fileTypeFromBuffer }, start] = await Promise.all([import('file-type'), source.at(0, WINDOW_BYTES)]);
  const type = (await fileTypeFromBuffer(start).catch(() => undefined))?.mime ?? UNKNOWN;
  if (isText(start)) return TEXTUAL.test(type) ? type : 'text/plain';
  return (await isChance(source, start, type)) ? UNKNOWN : type;
}

/** In UTF-8, in UTF-16 or UTF-32 with a byte-order mark, or in an older encoding. */
function isText(start: Buffer): boolean {
  if (start.length === 0) return false;
  // The first mark is also the start of MPEG's layer I, which no browser plays.
  if (/^(?:fffe|feff|0000feff)/.test(start.toString('hex', 0, 4))) return true;
  // JPEG and MP3 begin with this byte, and may go on with a long run of padding.
  if (start[0] === 0xff) return false;
  if (!BINARY.test(start.toString('latin1'))) return true;
  try {
    // As a stream, since it may be cut within a character.
    return !new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true }).includes('\0');
  } catch {
    return false;
  }
}

/** A signature that is only a short word needs more to go with it, since a log may hold a stray zero. */
async function isChance(source: Source, start: Buffer, type: string): Promise<boolean> {
  const head = start.toString('latin1', 0, 8);
  if (head.startsWith('\xef\xbb\xbf')) return !TEXTUAL.test(type);
  if (type === 'image/gif') return !/^GIF8[79]a/.test(head);
  if (head.startsWith('ID3')) return start.readUInt8(3) > 4;
  if (type !== 'video/quicktime' || head.endsWith('ftyp')) return false;
  return (await findBox(source, { start: 0, end: source.size }, 'moov')) === undefined;
}

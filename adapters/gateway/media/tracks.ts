import { boxesIn, contentOf, findBox } from './boxes.js';
import type { Extent, Source } from './source.js';

// A container's signature does not say whether it holds a picture. Its list of tracks does.

type Track = 'audio' | 'video' | 'other';

const MATROSKA = { segment: 0x18538067, tracks: 0x1654ae6b, entry: 0xae, type: 0x83 };
const OGG_VIDEO = /^(?:.theora|.video|.daala|OVP80|BBCD)/s;
const OGG_AUDIO = /^(?:.vorbis|OpusHead|.FLAC|Speex)/s;

/** For the types that a signature gives: how to list the tracks, and the type of sound alone. */
const CONTAINERS: readonly [RegExp, (source: Source) => Promise<Track[]>, string][] = [
  [/^video\/(mp4|quicktime|x-m4v)$/, mp4Tracks, 'audio/mp4'],
  [/^video\/3gpp$/, mp4Tracks, 'audio/3gpp'],
  [/^video\/3gpp2$/, mp4Tracks, 'audio/3gpp2'],
  [/^video\/webm$/, matroskaTracks, 'audio/webm'],
  [/^video\/matroska$/, matroskaTracks, 'audio/matroska'],
  [/^\w+\/ogg\b/, oggTracks, 'audio/ogg'],
];

/** Corrects the type that a signature gave. It stays if the tracks cannot be read. */
export async function typeByTracks(source: Source, type: string): Promise<string> {
  const [, tracksOf, soundAlone = type] = CONTAINERS.find(([types]) => types.test(type)) ?? [];
  const tracks = (await tracksOf?.(source)) ?? [];
  if (tracks.includes('video')) return tracksOf === oggTracks ? 'video/ogg' : type;
  return tracks.includes('audio') && !type.startsWith('audio/') ? soundAlone : type;
}

/** The list may come after all the media, at the end of the file. */
async function mp4Tracks(source: Source): Promise<Track[]> {
  const movie = await findBox(source, { start: 0, end: source.size }, 'moov');
  if (!movie) return [];
  const tracks: Track[] = [];
  for await (const box of boxesIn(source, movie)) {
    if (box.type !== 'trak') continue;
    const handler = (await contentOf(source, await findBox(source, box, 'mdia', 'hdlr'))).toString('latin1', 8, 12);
    tracks.push(handler === 'soun' ? 'audio' : handler === 'vide' ? 'video' : 'other');
  }
  return tracks;
}

async function matroskaTracks(source: Source): Promise<Track[]> {
  const first = async (within: Extent | undefined, id: number): Promise<Extent | undefined> => {
    if (within) for await (const element of elementsIn(source, within)) if (element.id === id) return element;
    return undefined;
  };
  const list = await first(await first({ start: 0, end: source.size }, MATROSKA.segment), MATROSKA.tracks);
  if (!list) return [];
  const tracks: Track[] = [];
  for await (const entry of elementsIn(source, list)) {
    if (entry.id !== MATROSKA.entry) continue;
    const type = (await contentOf(source, await first(entry, MATROSKA.type))).at(-1);
    tracks.push(type === 1 ? 'video' : type === 2 ? 'audio' : 'other');
  }
  return tracks;
}

/** EBML (RFC 8794): an id, a size and the content. The leading zeros of each number tell how many more bytes it has. */
async function* elementsIn(source: Source, { start, end }: Extent): AsyncGenerator<Extent & { id: number }> {
  const widthOf = (byte = 0): number => Math.clz32(byte) - 23;
  for (let at = start; at < end;) {
    const header = await source.at(at, 12);
    const idWidth = widthOf(header[0]);
    const width = widthOf(header[idWidth]);
    if (idWidth > 4 || width > 8 || header.length < idWidth + width) return;
    const marker = 1n << BigInt(7 * width);
    const size = BigInt(`0x${header.toString('hex', idWidth, idWidth + width)}`) - marker;
    const content = at + idWidth + width;
    // A recorder does not know the size yet, and writes all ones.
    at = size === marker - 1n ? end : Math.min(content + Number(size), end);
    yield { id: header.readUIntBE(0, idWidth), start: content, end: at };
  }
}

/** Each stream's first page names its codec, and these pages come before all others (RFC 3533). */
async function oggTracks(source: Source): Promise<Track[]> {
  const tracks: Track[] = [];
  for (let at = 0; ;) {
    const page = await source.at(at, 27 + 255 + 8);
    if (page.length < 27 || page.toString('latin1', 0, 4) !== 'OggS' || (page.readUInt8(5) & 2) === 0) return tracks;
    const body = 27 + page.readUInt8(26);
    const codec = page.toString('latin1', body, body + 8);
    tracks.push(OGG_VIDEO.test(codec) ? 'video' : OGG_AUDIO.test(codec) ? 'audio' : 'other');
    at += page.subarray(27, body).reduce((sum, length) => sum + length, body);
  }
}

// Takes the place where it was taken out of a photo. Its pixels, its orientation and its other metadata stay as they are.

/** JPEG, PNG, GIF, WebP, HEIF and AVIF, and TIFF with the raw formats that build on it. */
const PHOTO = /^(\xff\xd8\xff|.PNG|GIF8|RIFF....WEBP|....ftyp(hei|hev|m[is]f1|avi)|II\*\0|MM\0\*)/s;
const TIFF_HEADER = /II\*\0|MM\0\*/g;
const [GPS_TAG, IPTC_TAG] = [0x8825, 0x83bb];
/** By TIFF's number for each type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
const ENTRY_BYTES = 12;

const PLACE = String.raw`[\w-]{1,40}:(?:GPS|Gps|City|State|Country|Location|Sublocation|Province|Latitude|Longitude)\w*`;
/** XMP's attributes and elements, and the coordinates in the video of a moving photo. */
const IN_TEXT = new RegExp(
  String.raw`\s${PLACE}=(?:"[^"<]{0,200}"|'[^'<]{0,200}')|<(${PLACE})[\s>][^\0]{0,4000}?</\1>|[+-]\d\d\.\d{3,9}[+-]\d{3}\.\d{3,9}`,
  'g',
);
// eslint-disable-next-line no-control-regex -- IPTC's block, and its fields for places, a city, a state and a country.
const [IPTC, IPTC_PLACE] = [/8BIM\x04\x04/g, /\x1c\x02[\x1a\x1bZ\\_de]\0/g];
/** What a PNG holds compressed cannot be looked into here, so it goes whole. */
// eslint-disable-next-line no-control-regex
const PACKED_METADATA = /^(..XtRaw profile|zTXtXML|iTXtXML:com.adobe.xmp\0\x01)/;

type Span = readonly [start: number, end: number];

/** The same blob, unless it is a photo with a location. */
export async function withoutLocation(blob: Blob): Promise<Blob> {
  const start = textOf(new Uint8Array(await blob.slice(0, 16).arrayBuffer()));
  if (!PHOTO.test(start)) return blob;
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const kept = start.startsWith('PNG', 1) ? harmlessChunks(bytes) : blank(bytes) && [bytes];
  return kept ? new Blob(kept, { type: blob.type }) : blob;
}

/** A chunk has a checksum, so one that is blanked gets a new one. Nothing if all may stay as it is. */
function harmlessChunks(png: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] | undefined {
  const view = new DataView(png.buffer);
  const parts = [png.subarray(0, 8)];
  for (let at = 8; at < png.length;) {
    const length = at + 12 > png.length ? png.length : view.getUint32(at) + 12;
    parts.push(png.subarray(at, (at += length)));
  }
  const metadata = parts.filter((chunk) => /^(eXIf|[tiz][ET]Xt)/.test(textOf(chunk.subarray(4, 8))));
  const packed = metadata.filter((chunk) => PACKED_METADATA.test(textOf(chunk.subarray(4, 40))));
  const blanked = metadata.filter((chunk) => !packed.includes(chunk) && blank(chunk));
  for (const chunk of blanked) view.setUint32(chunk.byteOffset + chunk.length - 4, crc32(chunk.subarray(4, -4)));
  return packed.length + blanked.length > 0 ? parts.filter((chunk) => !packed.includes(chunk)) : undefined;
}

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** In place, so that no container's offsets move. Gives whether there was anything to blank. */
function blank(bytes: Uint8Array): boolean {
  const text = textOf(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const tiffs = [...text.matchAll(TIFF_HEADER)].map(({ index }) => placesInTiff(view, index));
  const blocks = [...text.matchAll(IPTC)].map(({ index }): Span => [
    index,
    index + 12 + (index + 12 < bytes.length ? view.getUint16(index + 10) : 0),
  ]);
  const names = [...text.matchAll(IN_TEXT)].map(({ index, 0: found }): Span => [index, index + found.length]);
  for (const [start, end] of [...blocks, ...tiffs.flatMap(({ iptc }) => iptc)]) {
    for (const { index } of text.slice(start, end).matchAll(IPTC_PLACE)) {
      const value = start + index + 5;
      names.push([value, value + (bytes[value - 1] ?? 0)]);
    }
  }
  const gps = tiffs.flatMap((tiff) => tiff.gps);
  for (const [start, end] of names) bytes.fill(0x20, start, end);
  for (const [start, end] of gps) bytes.fill(0, start, end);
  return names.length + gps.length > 0;
}

/** For the TIFF structure at `base`, if it is one: its GPS directory with that one's values, and its IPTC block. */
function placesInTiff(view: DataView, base: number): { gps: Span[]; iptc: Span[] } {
  const isLittle = view.getUint8(base) === 0x49;
  const [short, long] = [(at: number) => view.getUint16(at, isLittle), (at: number) => view.getUint32(at, isLittle)];
  const entriesOf = (directory: number): number[] =>
    Array.from({ length: Math.min(short(directory), 500) }, (_, n) => directory + 2 + n * ENTRY_BYTES);
  /** A short one lies in its entry. */
  const valueOf = (entry: number): Span[] => {
    const [start, length] = [base + long(entry + 8), (VALUE_BYTES[short(entry + 2)] ?? 0) * long(entry + 4)];
    return length > 4 && length < 100_000 ? [[start, start + length]] : [];
  };
  try {
    const main = entriesOf(base + long(base + 4));
    const pointers = main.filter((entry) => short(entry) === GPS_TAG && long(entry + 4) === 1);
    const gps = pointers.flatMap((pointer): Span[] => {
      const directory = base + long(pointer + 8);
      const entries = entriesOf(directory);
      return entries.length > 0
        ? [[directory, directory + 2 + entries.length * ENTRY_BYTES], ...entries.flatMap(valueOf)]
        : [];
    });
    return { gps, iptc: main.filter((entry) => short(entry) === IPTC_TAG).flatMap(valueOf) };
  } catch {
    return { gps: [], iptc: [] };
  }
}

/** One character for each byte. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

// Takes the place where it was taken out of a photo. Its pixels, its orientation and its other metadata stay as they are.

/** JPEG, PNG, WebP, HEIF and AVIF, and TIFF with the raw formats that build on it. */
const PHOTO = /^(\xff\xd8\xff|.PNG|RIFF....WEBP|....ftyp(hei|hev|m[is]f1|avi)|II\*\0|MM\0\*)/s;
const TIFF_HEADER = /II\*\0|MM\0\*/g;
const GPS_TAG = 0x8825;
/** By TIFF's number for each type. */
const VALUE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8];
const ENTRY_BYTES = 12;

const PLACE = String.raw`[\w-]{1,40}:(?:GPS|Gps|City|State|Country|Location|Sublocation|Province|Latitude|Longitude)\w*`;
/** XMP's attributes and elements, and the coordinates in the video of a moving photo. */
const IN_TEXT = new RegExp(
  String.raw`\s${PLACE}=(["'])[^"'<]{0,200}\1|<(${PLACE})>[^<]{0,200}</\2>|[+-]\d\d\.\d{3,9}[+-]\d{3}\.\d{3,9}`,
  'g',
);
// eslint-disable-next-line no-control-regex -- IPTC's block, and its fields for a city, a place, a state and a country.
const [IPTC, IPTC_PLACE] = [/8BIM\x04\x04/g, /\x1c\x02[Z\\_de]\0/g];
/** What a PNG holds compressed cannot be looked into here, so it goes whole. */
// eslint-disable-next-line no-control-regex
const PACKED_METADATA = /^(..XtRaw profile|zTXtXML|iTXtXML:com.adobe.xmp\0\x01)/;

/** The same blob, unless it is a photo with a location. */
export async function withoutLocation(blob: Blob): Promise<Blob> {
  const start = textOf(new Uint8Array(await blob.slice(0, 16).arrayBuffer()));
  if (!PHOTO.test(start)) return blob;
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const kept = start.startsWith('PNG', 1) ? harmlessChunks(bytes) : blank(bytes) && [bytes];
  return kept ? new Blob(kept, { type: blob.type }) : blob;
}

/** A chunk has a checksum, so one with a location is left out. Nothing if all may stay. */
function harmlessChunks(png: Uint8Array<ArrayBuffer>): Uint8Array<ArrayBuffer>[] | undefined {
  const view = new DataView(png.buffer);
  const parts = [png.subarray(0, 8)];
  for (let at = 8; at < png.length;) {
    const length = at + 12 > png.length ? png.length : view.getUint32(at) + 12;
    parts.push(png.subarray(at, (at += length)));
  }
  const kept = parts.filter((chunk) => {
    const start = textOf(chunk.subarray(4, 40));
    return !/^(eXIf|[tiz][ET]Xt)/.test(start) || !(PACKED_METADATA.test(start) || blank(chunk));
  });
  return kept.length < parts.length ? kept : undefined;
}

/** In place, so that no container's offsets move. Gives whether there was anything to blank. */
function blank(bytes: Uint8Array): boolean {
  const text = textOf(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const spans = [...text.matchAll(IN_TEXT)].map(({ index, 0: found }) => [index, index + found.length]);
  for (const { index: block } of text.matchAll(IPTC)) {
    const fields = text.slice(block, block + 12 + (block + 12 < bytes.length ? view.getUint16(block + 10) : 0));
    for (const { index } of fields.matchAll(IPTC_PLACE)) {
      const value = block + index + 5;
      spans.push([value, value + (bytes[value - 1] ?? 0)]);
    }
  }
  for (const [start, end] of spans) bytes.fill(0x20, start, end);
  const gps = [...text.matchAll(TIFF_HEADER)].flatMap(({ index }) => gpsSpans(view, index));
  for (const [start, end] of gps) bytes.fill(0, start, end);
  return spans.length + gps.length > 0;
}

/** Where the GPS directory of the TIFF structure at `base` lies, and its values. Nothing if that is no such structure. */
function gpsSpans(view: DataView, base: number): [start: number, end: number][] {
  const isLittle = view.getUint8(base) === 0x49;
  const [short, long] = [(at: number) => view.getUint16(at, isLittle), (at: number) => view.getUint32(at, isLittle)];
  const entriesOf = (directory: number): number[] =>
    Array.from({ length: Math.min(short(directory), 500) }, (_, n) => directory + 2 + n * ENTRY_BYTES);
  try {
    const pointer = entriesOf(base + long(base + 4)).find((entry) => short(entry) === GPS_TAG && long(entry + 4) === 1);
    if (pointer === undefined) return [];
    const directory = base + long(pointer + 8);
    const entries = entriesOf(directory);
    const values = entries.flatMap((entry): [number, number][] => {
      const [start, length] = [base + long(entry + 8), (VALUE_BYTES[short(entry + 2)] ?? 0) * long(entry + 4)];
      return length > 4 && length < 1000 ? [[start, start + length]] : [];
    });
    return entries.length > 0 ? [[directory, directory + 2 + entries.length * ENTRY_BYTES], ...values] : [];
  } catch {
    return [];
  }
}

/** One character for each byte. */
function textOf(bytes: Uint8Array): string {
  return new TextDecoder('latin1').decode(bytes);
}

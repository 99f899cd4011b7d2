import { type Box, boxesIn, contentOf, findBox } from './boxes.js';
import { type Source, WINDOW_BYTES } from './source.js';

// The sides of an image as it is shown. `image-meta` reads those that are stored, from the start of a file; what lies
// further in, and what turns an image, is read here.

export interface Sides {
  readonly width: number;
  readonly height: number;
}

const ORIENTATION_TAG = 274;
/** EXIF's orientations that turn an image on its side. */
const SIDEWAYS = [5, 6, 7, 8];
const JPEG = { exif: 0xe1, scan: 0xda, frames: [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb] };

export async function sidesOf(source: Source, type: string): Promise<Sides | undefined> {
  const sides = await shownSides(source, type);
  return sides && [sides.width, sides.height].every((side) => Number.isInteger(side) && side > 0) ? sides : undefined;
}

async function shownSides(source: Source, type: string): Promise<Sides | undefined> {
  if (type === 'image/jpeg') return jpegSides(source);
  if (/^image\/(avif|hei[cf])/.test(type)) return (await heifSides(source)) ?? storedSides(source);
  const sides = await storedSides(source);
  if (/^image\/a?png$/.test(type)) return turned(sides, isSideways(await pngExif(source)));
  // Browsers disregard the EXIF of a WebP.
  return type === 'image/tiff' ? turned(sides, isSideways(await source.at(0, WINDOW_BYTES))) : sides;
}

async function storedSides(source: Source): Promise<Sides | undefined> {
  const [{ imageMeta }, start] = await Promise.all([import('image-meta'), source.at(0, WINDOW_BYTES)]);
  try {
    const { width, height, orientation = 1 } = imageMeta(start);
    return turned({ width, height }, SIDEWAYS.includes(orientation));
  } catch {
    return undefined;
  }
}

function turned(sides: Sides | undefined, isTurned: boolean): Sides | undefined {
  return sides && isTurned ? { width: sides.height, height: sides.width } : sides;
}

/** Takes EXIF, which is laid out as a TIFF file is. */
function isSideways(exif: Buffer | undefined): boolean {
  if (!exif || exif.length < 8) return false;
  const read = (at: number, bytes: number): number =>
    exif[0] === 0x49 ? exif.readUIntLE(at, bytes) : exif.readUIntBE(at, bytes);
  const directory = read(4, 4);
  const end = directory + 2 > exif.length ? 0 : Math.min(directory + 2 + 12 * read(directory, 2), exif.length);
  for (let at = directory + 2; at + 12 <= end; at += 12) {
    if (read(at, 2) === ORIENTATION_TAG) return SIDEWAYS.includes(read(at + 8, 2));
  }
  return false;
}

/** Steps from segment to segment, since profiles and depth maps may put megabytes before the frame. */
async function jpegSides(source: Source): Promise<Sides | undefined> {
  let exif: Buffer | undefined;
  for (let at = 2; ;) {
    const segment = await source.at(at, 10);
    const [lead, marker = 0] = segment;
    if (segment.length < 10) return undefined;
    // Decoders pass over padding and stray bytes.
    if (lead !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    if (marker === JPEG.scan) return undefined;
    if (JPEG.frames.includes(marker))
      return turned({ width: segment.readUInt16BE(7), height: segment.readUInt16BE(5) }, isSideways(exif));
    const length = segment.readUInt16BE(2);
    if (marker === JPEG.exif && segment.toString('latin1', 4, 8) === 'Exif')
      exif ??= await source.at(at + 10, length - 8);
    at += 2 + length;
  }
}

/** It counts only before the pixels. */
async function pngExif(source: Source): Promise<Buffer | undefined> {
  for (let at = 8; ;) {
    const header = await source.at(at, 8);
    const type = header.toString('latin1', 4);
    if (header.length < 8 || type === 'IDAT') return undefined;
    if (type === 'eXIf') return source.at(at + 8, header.readUInt32BE(0));
    at += 12 + header.readUInt32BE(0);
  }
}

/** Of the primary item: a thumbnail or a tile has a size and a rotation of its own. */
async function heifSides(source: Source): Promise<Sides | undefined> {
  const meta = await findBox(source, { start: 0, end: source.size }, 'meta');
  const list = meta && (await findBox(source, meta, 'iprp', 'ipco'));
  if (!list) return undefined;
  const properties: Box[] = [];
  for await (const box of boxesIn(source, list)) properties.push(box);
  const primary = await contentOf(source, await findBox(source, meta, 'pitm'));
  const associations = await contentOf(source, await findBox(source, meta, 'iprp', 'ipma'));
  const own = propertiesOf(primary, associations).map((place) => properties[place - 1]);
  const property = (type: string): Promise<Buffer> =>
    contentOf(
      source,
      own.find((box) => box?.type === type),
    );
  const [size, [quarterTurns = 0]] = [await property('ispe'), await property('irot')];
  if (size.length < 12) return undefined;
  return turned({ width: size.readUInt32BE(4), height: size.readUInt32BE(8) }, quarterTurns % 2 === 1);
}

/** The places of an item's properties in their list, from 1. A box's version and flags give the widths of its numbers. */
function propertiesOf(primary: Buffer, associations: Buffer): number[] {
  const idWidthIn = (box: Buffer): number => (box[0] === 0 ? 2 : 4);
  if (primary.length < 4 + idWidthIn(primary)) return [];
  const item = primary.readUIntBE(4, idWidthIn(primary));
  const [idWidth, width] = [idWidthIn(associations), 1 + ((associations[3] ?? 0) & 1)];
  for (let at = 8; at + idWidth < associations.length;) {
    const [id, count] = [associations.readUIntBE(at, idWidth), associations.readUInt8(at + idWidth)];
    const first = at + idWidth + 1;
    at = first + count * width;
    if (id !== item || at > associations.length) continue;
    // The highest bit says whether the property is essential.
    return Array.from(
      { length: count },
      (_, n) => associations.readUIntBE(first + n * width, width) % 2 ** (8 * width - 1),
    );
  }
  return [];
}

import type { Content } from '../../core/index.js';

/** EXIF's orientations from this one up turn an image on its side. */
const FIRST_SIDEWAYS = 5;

/** The libraries are loaded with the first upload. */
export async function inspect(start: Buffer): Promise<Content> {
  const { fileTypeFromBuffer } = await import('file-type');
  const known = await fileTypeFromBuffer(start).catch(() => undefined);
  const type = known?.mime ?? (isText(start) ? 'text/plain' : 'application/octet-stream');
  return type.startsWith('image/') ? { type, ...(await sidesOf(start)) } : { type };
}

async function sidesOf(start: Buffer): Promise<Omit<Content, 'type'>> {
  const { imageMeta } = await import('image-meta');
  try {
    const { width, height, orientation = 1 } = imageMeta(start);
    if (![width, height].every((side) => Number.isInteger(side) && side > 0)) return {};
    return orientation >= FIRST_SIDEWAYS ? { width: height, height: width } : { width, height };
  } catch {
    return {};
  }
}

function isText(start: Buffer): boolean {
  try {
    // As a stream, since it may be cut within a character.
    return (
      start.length > 0 && !new TextDecoder('utf-8', { fatal: true }).decode(start, { stream: true }).includes('\0')
    );
  } catch {
    return false;
  }
}

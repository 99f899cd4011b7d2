import type { Extent, Source } from './source.js';

// MP4, QuickTime, AVIF and HEIC are all boxes within boxes (ISO 14496-12). Each begins with its size and its type.

/** Its extent is that of its content. */
export interface Box extends Extent {
  readonly type: string;
}

export async function* boxesIn(source: Source, { start, end }: Extent): AsyncGenerator<Box> {
  for (let at = start; at < end;) {
    const header = await source.at(at, 16);
    if (header.length < 8) return;
    const stated = header.readUInt32BE(0);
    const isLarge = stated === 1 && header.length === 16;
    const [size, headerSize] = isLarge ? [Number(header.readBigUInt64BE(8)), 16] : [stated || end - at, 8];
    if (size < headerSize || at + size > end) return;
    yield { type: header.toString('latin1', 4, 8), start: at + headerSize, end: at + size };
    at += size;
  }
}

/** The first box at a path of types. */
export async function findBox(source: Source, within: Extent, ...[type, ...rest]: string[]): Promise<Box | undefined> {
  for await (const box of boxesIn(source, within)) {
    if (box.type !== type) continue;
    // The boxes in `meta` follow its version and flags.
    const content = type === 'meta' ? { ...box, start: box.start + 4 } : box;
    return rest.length > 0 ? findBox(source, content, ...rest) : content;
  }
  return undefined;
}

export function contentOf(source: Source, box: Extent | undefined): Promise<Buffer> {
  return source.at(box?.start ?? 0, box ? box.end - box.start : 0);
}

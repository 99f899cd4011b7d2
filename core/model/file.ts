import type { FileId, GatewayId, MessageId, RoomId, UserId } from './ids.js';
import type { Micros } from './time.js';

/** What a file's bytes say of it. The sides are those of an image as it is shown. */
export interface Content {
  readonly type: string;
  readonly width?: number;
  readonly height?: number;
}

export interface FileBytes {
  readonly size: number;
  /** From `start` up to, but not including, `end`. */
  read(start: number, end: number): AsyncIterable<Buffer>;
}

/** Reads a bounded part of a file. It fails only if that does: what it cannot make out has a general type. */
export type Inspector = (file: FileBytes) => Promise<Content>;

/** A file as its message lists it. */
export interface Attachment extends Content {
  readonly id: FileId;
  readonly name: string;
  readonly size: number;
  readonly hasPreview?: true;
}

/** A file is `coming` while its bytes arrive, then `unsent`, then `sent` or a `picture`, and `doomed` until they are erased. */
type FileState = 'coming' | 'unsent' | 'sent' | 'picture' | 'doomed';

export interface StoredFile extends Omit<Attachment, 'hasPreview'> {
  readonly state: FileState;
  readonly owner: UserId;
  readonly at: Micros;
  /** While it is coming: where to. */
  readonly gateway?: GatewayId;
  /** The uploader's guard against uploading it twice. */
  readonly key?: string;
  readonly room?: RoomId;
  readonly message?: MessageId;
}

/** A preview is stored as a file of its own. */
export function previewOf(id: FileId): FileId {
  return `${id}-preview` as FileId;
}

/** The types that can be shown without running anything. */
const HARMLESS = {
  image: /^image\/(a?png|jpeg|gif|webp|avif)$/,
  audio: /^audio\/(mpeg|ogg|wav|flac|aac|mp4|x-m4a|webm)\b/,
  video: /^video\/(mp4|webm|ogg|quicktime|x-m4v)$/,
};

export type Medium = keyof typeof HARMLESS;

export function mediumOf({ type }: Content): Medium | undefined {
  return (Object.keys(HARMLESS) as Medium[]).find((medium) => HARMLESS[medium].test(type));
}

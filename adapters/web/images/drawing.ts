import { MAX_SMALL_IMAGE_BYTES } from '../../../core/syntax/index.js';
// Small copies of an image. A canvas applies its orientation, and keeps none of its metadata.

/** Twice the space that an image has among messages. */
const PREVIEW = { width: 800, height: 600 };
const PICTURE_SIDE = 256;
/** As the style sheet has behind an image. */
const BACKING = '#d4d7db';
/** An image this small is its own preview. An animation would stand still in one, so it is allowed more. */
const SMALL_BYTES = { still: 100 * 1024, moving: 1024 * 1024 };

export interface Sides {
  readonly width: number;
  readonly height: number;
}

/** Nothing if this browser cannot read it as an image. */
export async function lookAt(blob: Blob): Promise<(Sides & { preview?: Blob }) | undefined> {
  const image = await createImageBitmap(blob).catch(() => undefined);
  if (!image) return undefined;
  const { width, height } = image;
  const scale = Math.min(1, PREVIEW.width / width, PREVIEW.height / height);
  const isSmall = blob.size <= SMALL_BYTES[blob.type === 'image/gif' ? 'moving' : 'still'];
  const preview = isSmall ? undefined : await draw(image, { width: width * scale, height: height * scale }, scale);
  image.close();
  return { width, height, preview };
}

/** The square in its middle. */
export async function pictureFrom(blob: Blob): Promise<Blob> {
  const image = await createImageBitmap(blob).catch(() => undefined);
  const square = { width: PICTURE_SIDE, height: PICTURE_SIDE };
  const picture = image && (await draw(image, square, PICTURE_SIDE / Math.min(image.width, image.height)));
  if (!picture) throw new Error('This browser cannot read that file as an image');
  return picture;
}

async function draw(image: ImageBitmap, { width, height }: Sides, scale: number): Promise<Blob | undefined> {
  const canvas = Object.assign(document.createElement('canvas'), {
    width: Math.ceil(width),
    height: Math.ceil(height),
  });
  const context = canvas.getContext('2d');
  if (!context) return undefined;
  context.imageSmoothingQuality = 'high';
  const [drawnWidth, drawnHeight] = [image.width * scale, image.height * scale];
  context.drawImage(image, (width - drawnWidth) / 2, (height - drawnHeight) / 2, drawnWidth, drawnHeight);
  // Safari gives a PNG when it is asked for WebP.
  for (const [type, quality] of [
    ['image/webp', 0.8],
    ['image/jpeg', 0.7],
    ['image/jpeg', 0.3],
  ] as const) {
    // A JPEG would have black wherever the image is transparent.
    if (type === 'image/jpeg') {
      Object.assign(context, { globalCompositeOperation: 'destination-over', fillStyle: BACKING });
      context.fillRect(0, 0, canvas.width, canvas.height);
    }
    const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, type, quality));
    if (blob && blob.size <= MAX_SMALL_IMAGE_BYTES) return blob;
  }
  return undefined;
}

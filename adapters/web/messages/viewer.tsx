import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatSize } from '../../../core/syntax/index.js';
import type { Message, SentFile } from '../api/shapes.js';
import { Dialog } from '../controls/dialog.js';
import { IconButton } from '../controls/icon.js';
import { Reason } from '../controls/placeholders.js';
import { useRetries } from '../controls/retried-image.js';
import { useMessageInDialog } from './use-message.js';

/** A step of zoom that is smaller than this would go unnoticed. */
const LEAST_STEP = 1.15;
/** The dialog's margins, borders and padding, on both sides together. */
const MARGINS_PX = 66;

interface Props {
  file: SentFile;
  name: string;
  message: Message;
}

/** An image, whole at first. It zooms to the width of the screen, to its own size, and to twice that. */
export function Viewer({ file: { size, url, width, height }, name, message }: Props): JSX.Element {
  useMessageInDialog(message);
  const { key, hasFailed, onError } = useRetries();
  const frame = useRef<HTMLDivElement>(null);
  /** The widths that it has been zoomed to, the present one last. */
  const [zooms, setZooms] = useState<number[]>([]);
  /** The point of the image to keep in the middle, as shares of its sides. */
  const centre = useRef({ x: 0.5, y: 0 });
  const zoom = zooms.at(-1);

  useLayoutEffect(() => {
    const view = frame.current;
    view?.scrollTo(
      centre.current.x * view.scrollWidth - view.clientWidth / 2,
      centre.current.y * view.scrollHeight - view.clientHeight / 2,
    );
  }, [zoom]);

  function zoomTo(widths: number[], point = zoom === undefined ? { x: 0.5, y: 0 } : centreOf(frame.current)): void {
    centre.current = point;
    setZooms(widths);
  }

  function zoomIn(point?: { x: number; y: number }): void {
    const image = frame.current?.querySelector('img');
    if (!image) return;
    const { naturalWidth, clientWidth } = image;
    const steps = [Math.min(naturalWidth, innerWidth - MARGINS_PX), naturalWidth, 2 * naturalWidth];
    const next = steps.find((step) => step > clientWidth * LEAST_STEP);
    if (next) zoomTo([...zooms, next], point);
  }

  return (
    <Dialog title={name}>
      <div class="viewer" ref={frame} data-zoomed={zoom !== undefined} tabIndex={zoom === undefined ? undefined : 0}>
        {hasFailed ? (
          <Reason text="The image could not be loaded." />
        ) : (
          <img
            key={key}
            src={url}
            alt={name}
            width={width}
            height={height}
            style={{ width: zoom && `${zoom}px` }}
            onError={onError}
            onClick={({ offsetX, offsetY, currentTarget: { clientWidth, clientHeight } }) =>
              zoom === undefined ? zoomIn({ x: offsetX / clientWidth, y: offsetY / clientHeight }) : zoomTo([])
            }
          />
        )}
      </div>
      <div class="buttons">
        <a class="button" href={url} download>
          Save {formatSize(size)}
        </a>
        <a class="button" href={url} target="_blank">
          New tab
        </a>
        <IconButton icon="plus" label="Zoom in" onClick={() => zoomIn()} />
        <IconButton icon="minus" label="Zoom out" onClick={() => zoomTo(zooms.slice(0, -1))} />
      </div>
    </Dialog>
  );
}

function centreOf(view: HTMLElement | null): { x: number; y: number } {
  if (!view) return { x: 0.5, y: 0.5 };
  const { scrollLeft, scrollTop, clientWidth, clientHeight, scrollWidth, scrollHeight } = view;
  return { x: (scrollLeft + clientWidth / 2) / scrollWidth, y: (scrollTop + clientHeight / 2) / scrollHeight };
}

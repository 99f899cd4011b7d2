import type { ComponentChildren, JSX } from 'preact';
import { formatSize, withoutDirectionControls } from '../../../core/syntax/index.js';
import type { Message, SentFile } from '../api/shapes.js';
import { openDialog } from '../controls/dialog.js';
import { Icon } from '../controls/icon.js';
import { RetriedImage, useRetries } from '../controls/retried-image.js';
import { Viewer } from './viewer.js';

const SPACE = { width: 400, height: 300 };
const SMALLEST = 48;
/** Without a preview, a larger image is fetched only when it is opened. */
const MAX_INLINE_BYTES = 1024 * 1024;

export function Files({ message }: { message: Message }): JSX.Element | null {
  const { files } = message;
  if (!files) return null;
  return (
    <div class="files">
      {files.map((file) => (
        <File key={file.id} file={file} message={message} />
      ))}
    </div>
  );
}

function File({ file, message }: { file: SentFile; message: Message }): JSX.Element {
  const { name, size, url, medium, preview_url: shown = size <= MAX_INLINE_BYTES && url } = file;
  const { key, onError } = useRetries();
  const open = (event: Event): void => {
    event.preventDefault();
    openDialog(<Viewer file={file} name={withoutDirectionControls(name)} message={message} />);
  };
  const card = (
    <a class="file-card" href={url} download onClick={medium === 'image' ? open : undefined}>
      <FileFacts name={name}>{formatSize(size)}</FileFacts>
    </a>
  );
  if (medium === 'image' && shown) {
    return (
      <a class="photo" href={url} style={spaceFor(file)} title={withoutDirectionControls(name)} onClick={open}>
        <RetriedImage src={shown} alt={withoutDirectionControls(name)} />
      </a>
    );
  }
  if (medium !== 'audio' && medium !== 'video') return card;
  const Player = medium;
  return (
    <div class="player">
      <Player
        key={key}
        onError={onError}
        src={url}
        controls
        preload="metadata"
        aria-label={withoutDirectionControls(name)}
      />
      {card}
    </div>
  );
}

export function FileFacts({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <Icon name="file" />
      <span class="file-facts">
        <bdi class="clipped" title={withoutDirectionControls(name)}>
          {withoutDirectionControls(name)}
        </bdi>
        <small>{children}</small>
      </span>
    </>
  );
}

/** It has its size before it has loaded, so nothing moves when it does. */
export function spaceFor({
  width = SPACE.width,
  height = SPACE.height,
}: {
  width?: number;
  height?: number;
}): Record<string, string> {
  const scale = Math.min(1, SPACE.width / width, SPACE.height / height);
  const [across, down] = [Math.max(width * scale, SMALLEST), Math.max(height * scale, SMALLEST)];
  return { width: `${across}px`, aspectRatio: `${across} / ${down}` };
}

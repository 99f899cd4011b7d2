import type { ComponentChildren, JSX } from 'preact';
import { formatSize } from '../../../core/syntax/index.js';
import type { SentFile } from '../api/shapes.js';
import { Dialog, openDialog } from '../controls/dialog.js';
import { Icon } from '../controls/icon.js';

const SPACE = { width: 400, height: 300 };
const SMALLEST = 48;
/** Without a preview, a larger image is fetched only when it is opened. */
const MAX_INLINE_BYTES = 1024 * 1024;

export function Files({ files }: { files: readonly SentFile[] | undefined }): JSX.Element | null {
  if (!files) return null;
  return (
    <div class="files">
      {files.map((file) => (
        <File key={file.id} file={file} />
      ))}
    </div>
  );
}

function File({ file }: { file: SentFile }): JSX.Element {
  const { name, size, url, medium, preview_url: shown = size <= MAX_INLINE_BYTES && url } = file;
  const open = (event: Event): void => {
    event.preventDefault();
    openDialog(<Viewer file={file} />);
  };
  const card = (
    <a class="file-card" href={url} download onClick={medium === 'image' ? open : undefined}>
      <FileFacts name={name}>{formatSize(size)}</FileFacts>
    </a>
  );
  if (medium === 'image' && shown) {
    return (
      <a class="photo" href={url} style={spaceFor(file)} title={shownName(name)} onClick={open}>
        <img src={shown} alt={shownName(name)} loading="lazy" decoding="async" />
      </a>
    );
  }
  if (medium !== 'audio' && medium !== 'video') return card;
  const Player = medium;
  return (
    <div class="player">
      <Player src={url} controls preload="metadata" aria-label={shownName(name)} />
      {card}
    </div>
  );
}

export function FileFacts({ name, children }: { name: string; children: ComponentChildren }): JSX.Element {
  return (
    <>
      <Icon name="file" />
      <span class="file-facts">
        <bdi class="clipped" title={shownName(name)}>
          {shownName(name)}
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

/** A mark that reverses the letters after it could make a program pass for a picture. */
function shownName(name: string): string {
  return name.replace(/[\u202a-\u202e\u2066-\u2069]/g, '\ufffd');
}

function Viewer({ file: { name, size, url, width, height } }: { file: SentFile }): JSX.Element {
  return (
    <Dialog title={shownName(name)}>
      <img class="viewer" src={url} alt={shownName(name)} width={width} height={height} />
      <div class="buttons">
        <a class="button" href={url} download>
          Save {formatSize(size)}
        </a>
        <a class="button" href={url} target="_blank">
          New tab
        </a>
      </div>
    </Dialog>
  );
}

import type { JSX } from 'preact';
import { formatSize } from '../../../core/syntax/index.js';
import { IconButton } from '../controls/icon.js';
import { type Attached, resultOf, thumbnails, uploadAgain, uploadProgress } from '../state/uploads.js';
import { FileFacts, spaceFor } from './files.js';

interface Props {
  files: readonly Attached[] | undefined;
  /** For those of a draft, which are shown small. */
  onRemove?: (file: Attached) => void;
}

/** Files that are not sent yet, each with how far it is. */
export function Uploads({ files = [], onRemove }: Props): JSX.Element | null {
  if (files.length === 0) return null;
  return (
    <ul class={onRemove ? 'files attached' : 'files'} aria-label="Attached files">
      {files.map((file) => (
        <UploadTile key={file.key} attached={file} onRemove={onRemove} />
      ))}
    </ul>
  );
}

function UploadTile({ attached, onRemove }: Pick<Props, 'onRemove'> & { attached: Attached }): JSX.Element {
  const { key, name, size } = attached;
  const { file, failure } = resultOf(attached);
  const image = thumbnails.value.get(key);
  const progress = !failure && !file && (
    <progress value={uploadProgress.get(key) ?? 0} aria-label={`Uploading ${name}`} />
  );
  if (image && !onRemove && !failure) {
    return (
      <li class="photo" style={spaceFor(image)}>
        <img src={image.url} alt={name} />
        {progress}
      </li>
    );
  }
  return (
    <li class="file-card">
      {image && <img src={image.url} alt="" />}
      <FileFacts name={name}>
        {/* A message says by itself why it was not sent. */}
        {failure && (onRemove ?? failure.isPassing) ? (
          <span class="refusal">
            <span role="alert">{failure.message}</span>
            <button class="link-button" onClick={() => uploadAgain(attached)}>
              Retry
            </button>
          </span>
        ) : (
          formatSize(size)
        )}
      </FileFacts>
      {onRemove && <IconButton icon="close" label={`Remove ${name}`} onClick={() => onRemove(attached)} />}
      {progress}
    </li>
  );
}

import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { MAX_FILES } from '../../../core/syntax/index.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { toast } from '../state/toast.js';
import { attach, type Attached, uploadOf } from '../state/uploads.js';

// A file that misses its room would otherwise take the place of the page.
for (const type of ['dragover', 'drop'] as const) {
  addEventListener(type, (event) => {
    if (event.defaultPrevented || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}

export function attachTo(place: string, files: readonly File[]): void {
  const { files: before = [] } = draftOf(place);
  const taken = files.slice(0, Math.max(0, MAX_FILES - before.length));
  if (taken.length < files.length)
    toast(`A message takes ${MAX_FILES} files, so ${files.length - taken.length} were left out`);
  changeDraft(place, { files: [...before, ...taken.map(attach)] });
}

export function detachFrom(place: string, file: Attached): void {
  changeDraft(place, { files: draftOf(place).files?.filter(({ key }) => key !== file.key) });
  uploadOf(file).withdraw();
}

/** Takes the files that are pasted or dropped anywhere in what holds the composer. */
export function useFileDrop(composer: RefObject<HTMLElement | null>, onFiles: (files: File[]) => void): void {
  useLayoutEffect(() => {
    const area = composer.current?.parentElement;
    if (!area) return;
    const stop = new AbortController();
    const take = (event: Event, data: DataTransfer | null): void => {
      if (!data?.files.length) return;
      event.preventDefault();
      onFiles([...data.files]);
    };
    const drag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      area.dataset.dropping = String(event.type === 'dragover');
      if (event.type === 'dragover') event.preventDefault();
      else if (event.type === 'drop') take(event, event.dataTransfer);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) area.addEventListener(type, drag, stop);
    area.addEventListener('paste', (event) => isText(event.clipboardData) || take(event, event.clipboardData), stop);
    return () => stop.abort();
  }, []);
}

/** A spreadsheet copies a picture of its cells too. A browser copies an image with its address. */
function isText(data: DataTransfer | null): boolean {
  const text = data?.getData('text/plain').trim() ?? '';
  return data?.types.includes('text/html') === true && text !== '' && !/^https?:\S+$/.test(text);
}

import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { MAX_FILES } from '../../../core/syntax/index.js';
import { carriesFiles, filesAndFolders } from '../messages/transfers.js';
import { changeDraft, draftOf } from '../state/drafts.js';
import { toast } from '../state/toast.js';
import { attach, type Attached, withdraw } from '../state/uploads.js';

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
  withdraw(file);
}

/** Takes the files that are pasted or dropped in the composer's thread or else anywhere in its room, panels included. */
export function useFileDrop(composer: RefObject<HTMLElement | null>, onFiles: (files: File[]) => void): void {
  useLayoutEffect(() => {
    const area = composer.current?.closest<HTMLElement>('.panel, .room');
    if (!area) return;
    const stop = new AbortController();
    const take = (event: ClipboardEvent | DragEvent): void => {
      if (event.defaultPrevented || !carriesFiles(event)) return;
      event.preventDefault();
      const { files, folders } = filesAndFolders(event);
      if (files.length > 0) onFiles(files);
      if (folders.length > 0)
        toast(`A folder cannot be sent (${folders.join(', ')}); make a zip file of it, or add the files in it`);
    };
    const drag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      area.dataset.dropping = String(event.type === 'dragover' && !event.defaultPrevented);
      if (event.type === 'dragover') event.preventDefault();
      else if (event.type === 'drop') take(event);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) area.addEventListener(type, drag, stop);
    area.addEventListener('paste', take, stop);
    return () => stop.abort();
  }, []);
}

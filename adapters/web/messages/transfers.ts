// The files that a paste or a drop brings.

type Transfer = ClipboardEvent | DragEvent;

export function carriesFiles(event: Transfer): boolean {
  const data = dataOf(event);
  return data !== null && data.files.length > 0 && !('clipboardData' in event && isText(data));
}

/** A browser passes a folder off as a file, and fails only when that is read. */
export function filesAndFolders(event: Transfer): { files: File[]; folders: string[] } {
  const data = dataOf(event);
  const items = [...(data?.items ?? [])].filter(({ kind }) => kind === 'file');
  const isFolder = items.map((item) => item.webkitGetAsEntry()?.isDirectory === true);
  const all = [...(data?.files ?? [])];
  return {
    files: all.filter((_, n) => !isFolder[n]),
    folders: all.filter((_, n) => isFolder[n]).map(({ name }) => name),
  };
}

function dataOf(event: Transfer): DataTransfer | null {
  return 'clipboardData' in event ? event.clipboardData : event.dataTransfer;
}

/** A spreadsheet copies a picture of its cells too. A browser copies an image with its address. */
function isText(data: DataTransfer): boolean {
  const text = data.getData('text/plain').trim();
  return data.types.includes('text/html') && text !== '' && !/^https?:\S+$/.test(text);
}

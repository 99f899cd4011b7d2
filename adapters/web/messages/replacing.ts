/** Replaces text before the caret, so that Undo brings it back. The caret stays with what follows. */
export function replaceRange(box: HTMLTextAreaElement, text: string, start: number, end: number): void {
  const fromEnd = box.value.length - Math.max(box.selectionEnd, end);
  box.setSelectionRange(start, end);
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else goes into the browser's own history.
  if (document.activeElement !== box || !document.execCommand('insertText', false, text)) box.setRangeText(text);
  box.setSelectionRange(box.value.length - fromEnd, box.value.length - fromEnd);
}

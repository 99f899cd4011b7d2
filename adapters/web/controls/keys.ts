/** Safari ends a composition before the key that ended it arrives, and marks that key only by the code 229. */
function isComposing(event: KeyboardEvent): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  return event.isComposing || event.keyCode === 229;
}

/** Runs the handler of this key, such as `Enter` or `Alt+ArrowUp`, if it has one. `Ctrl` stands for ⌘ too. */
export function handleKey(event: KeyboardEvent, handlers: Record<string, (() => void) | false | undefined>): void {
  if (event.defaultPrevented || isComposing(event)) return;
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  // A character already tells whether Shift was held.
  const isShifted = shiftKey && key.length > 1;
  // Caps Lock changes nothing.
  const name = key.length === 1 && !shiftKey ? key.toLowerCase() : key;
  const handler =
    handlers[`${ctrlKey || metaKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${isShifted ? 'Shift+' : ''}${name}`];
  if (!handler) return;
  event.preventDefault();
  handler();
}

export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches('input, textarea, select');
}

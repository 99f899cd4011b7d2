const NEEDS_CARE = /[^\P{Cc}\t]|[\u2028\u2029]/u;
export const LINE_BREAK = /\r\n|[\n\r\u0085\u2028\u2029]/gu;
const CONTROL = /[^\P{Cc}\t]/gu;

/** Text as one line that is safe on a terminal. */
export function oneLine(text: string): string {
  return NEEDS_CARE.test(text) ? text.replace(LINE_BREAK, ' ⏎ ').replace(CONTROL, pictureOf) : text;
}

export function pictureOf(control: string): string {
  const code = control.charCodeAt(0);
  if (code < 0x20) return String.fromCharCode(0x2400 + code);
  return code === 0x7f ? '\u2421' : '\ufffd';
}

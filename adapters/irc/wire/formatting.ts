/** Colours by number and in hex, with their digits; then bold, reset, monospace, reverse, italics, strike and underline. */
const CODES = /\x03(\d\d?(,\d\d?)?)?|\x04([\da-f]{6}(,[\da-f]{6})?)?|[\x02\x0f\x11\x16\x1d-\x1f]/gi; // eslint-disable-line no-control-regex

/** What a client shows of a text, without its colours and styles. */
export function visibleText(text: string): string {
  return text.replace(CODES, '');
}

/** Changes what lies between the characters that begin a code, and leaves those. */
export function outsideCodes(text: string, change: (run: string) => string): string {
  return text.replace(/[^\x02-\x04\x0f\x11\x16\x1d-\x1f]+/g, (run) => change(run)); // eslint-disable-line no-control-regex
}

import { isUtf8 } from 'node:buffer';

export function charsetOf(contentType: string): string | undefined {
  return /charset\s*=\s*["']?([\w-]+)/i.exec(contentType)?.[1];
}

/** The encoding of a text by the WHATWG's name. A byte-order mark counts for more than the label. */
export function encodingOf(bytes: Buffer, label: string | undefined): string {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // Without a mark, UTF-16 shows in the zeros of two ASCII characters.
  if (label === undefined && /^(?:(?!00)..00){2}/.test(start)) return 'utf-16le';
  if (label === undefined && /^(?:00(?!00)..){2}/.test(start)) return 'utf-16be';
  try {
    const { encoding } = new TextDecoder(label);
    // Java's clients say ISO-8859-1 whatever they send, and real Latin-1 is hardly ever valid UTF-8.
    return encoding === 'windows-1252' && isUtf8(bytes) ? 'utf-8' : encoding;
  } catch {
    return 'utf-8';
  }
}

/** A byte that does not fit becomes U+FFFD, which is better than a lost alert. */
export function decode(bytes: Buffer, label: string | undefined): string {
  const decoder = new TextDecoder(encodingOf(bytes, label));
  // Unless it streams, Node 20 reads windows-1252 as Latin-1, which has no € and no curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

import { isUtf8 } from 'node:buffer';
import type { z } from 'zod';
import type { Message as StoredMessage } from '../../../core/index.js';
import type { ArchiveEntry } from '../../../store/index.js';
import { OperatorError } from '../operator-error.js';
import { Consistency, Fault } from './consistency.js';
import { DETAILS, End, Event, File, FORMAT, FORMAT_VERSION, Header, Message, RECORDS, StoredRecord } from './format.js';
import { withNoticeFromKey } from './notice-keys.js';

const LF = 0x0a;
const SQLITE_START = 'SQLite format 3\0';
const MAX_LINE_BYTES = 256 * 1024 * 1024;
/** The server that made an export may have allowed longer messages than this one does, and the export does not say. */
const ANY_LIKELY_MESSAGE_BYTES = 16 * 1024 * 1024;

/** The entries of an export, checked as they are read. A fault throws an error that names its line. */
export async function* parseArchive(
  chunks: AsyncIterable<Buffer>,
  file: string,
  onLine: () => void,
  maxMessageBytes = 0,
): AsyncGenerator<ArchiveEntry> {
  const maxTextBytes = Math.max(maxMessageBytes, ANY_LIKELY_MESSAGE_BYTES);
  const consistency = new Consistency();
  let lineNumber = 1;
  let entries = 0;
  let hasEnded = false;
  try {
    for await (const bytes of splitLines(chunks)) {
      const line = parseLine(bytes);
      if (line) {
        onLine();
        if (hasEnded) throw new Fault('there is more after the end line');
        if (entries > 0 && 'end' in line) {
          if (check(End, line.end, 'end').lines !== entries)
            throw new Fault('lines are missing or added: the count differs');
          consistency.end();
          hasEnded = true;
        } else {
          const found = entries++ === 0 ? header(line) : entry(line);
          if (found) checkLength(found, maxTextBytes);
          if (found) yield consistency.check(found);
        }
      }
      lineNumber++;
    }
    if (!hasEnded) throw new Fault(entries === 0 ? 'the file is empty' : 'the file is cut short: it has no end line');
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    throw new OperatorError(`${file}, line ${lineNumber}: ${error.message}. Nothing was imported.`);
  }
}

async function* splitLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(LF); end !== -1; start = end + 1, end = chunk.indexOf(LF, start)) {
      yield Buffer.concat([...parts, chunk.subarray(start, end)]);
      parts = [];
    }
    if (start < chunk.length) parts.push(chunk.subarray(start));
    if (parts.reduce((sum, { length }) => sum + length, 0) > MAX_LINE_BYTES)
      throw new Fault(`the line is over the limit of ${MAX_LINE_BYTES} bytes`);
  }
  if (parts.length > 0) yield Buffer.concat(parts);
}

/** Gives nothing for a blank line. Trimming also takes off a byte-order mark and the CR of a CRLF. */
function parseLine(bytes: Buffer): Record<string, unknown> | undefined {
  if (bytes.includes(0)) {
    const isBackup = bytes.toString('latin1', 0, SQLITE_START.length) === SQLITE_START;
    throw new Fault(
      isBackup ? 'this is a backup, for restore' : 'it holds a NUL byte; if the file is UTF-16, save it as UTF-8',
    );
  }
  if (!isUtf8(bytes)) throw new Fault('it is not valid UTF-8; save the file as UTF-8');
  const text = bytes.toString().trim();
  if (text === '') return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Fault('it is not valid JSON; each line must be one whole object');
  }
  if (typeof value !== 'object' || value === null || Array.isArray(value)) throw new Fault('it is not a JSON object');
  return value as Record<string, unknown>;
}

function header(line: Record<string, unknown>): ArchiveEntry {
  if (line.format !== FORMAT) throw new Fault('this is not a Trivium export');
  if (line.version !== FORMAT_VERSION) throw new Fault(`this Trivium reads exports of version ${FORMAT_VERSION} only`);
  return { head: check(Header, line, 'header').head };
}

/** What passes is kept as it was written, so that it exports the same again. */
function entry(line: Record<string, unknown>): ArchiveEntry | undefined {
  const [kind, ...others] = Object.keys(line);
  if (kind === 'record' && others.length === 0) {
    const { kind: recordKind, record } = check(StoredRecord, line.record, kind);
    if (recordKind === 'presence') return undefined;
    check(RECORDS[recordKind], record, recordKind);
  } else if (kind === 'file' && others.length === 0) {
    check(File, line.file, kind);
  } else if (kind === 'bytes' && others.length === 0) {
    const bytes = Buffer.from(String(line.bytes), 'base64');
    // Node passes over whatever is not base64.
    if (bytes.toString('base64') !== line.bytes) throw new Fault('bytes: expected base64');
    return { bytes };
  } else if (kind === 'message' && others.length === 0) {
    check(Message, line.message, kind);
    return { message: withNoticeFromKey(line.message as StoredMessage) };
  } else if (kind === 'event' && others.length === 0) {
    const event = check(Event, line.event, kind);
    check(DETAILS[event.type], (line.event as { details?: unknown }).details, 'event.details');
  } else throw new Fault('expected one of record, file, bytes, message, event or end');
  return line as unknown as ArchiveEntry;
}

function checkLength(entry: ArchiveEntry, maxBytes: number): void {
  const { text = '', extras } = 'message' in entry ? entry.message : {};
  const earlier = 'event' in entry ? entry.event.wording?.text : undefined;
  const bytes = Math.max(
    ...[text, earlier ?? '', extras?.verbatim?.parts.join('') ?? ''].map((each) => Buffer.byteLength(each)),
  );
  if (bytes <= maxBytes) return;
  throw new Fault(`the text has ${bytes} bytes, over the limit of ${maxBytes}, which --max-message-size can raise`);
}

function check<Output>(schema: z.ZodType<Output>, value: unknown, what: string): Output {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new Fault(`${[what, ...(issue?.path ?? [])].join('.')}: ${issue?.message ?? ''}`);
}

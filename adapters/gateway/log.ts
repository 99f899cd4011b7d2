import { type DestinationStream, type Logger, pino } from 'pino';
import { prettyFactory } from 'pino-pretty';
import { ignoreError } from '../delivery/index.js';

/** JSON lines on standard error, or readable ones if that is a terminal. */
export function createLog(level: string, stream = standardError()): Logger {
  return pino({ level, serializers: { err: describeError } }, stream);
}

/** A line that cannot be written, as on a full disk or to a closed terminal, is dropped. The next is tried again. */
function standardError(): DestinationStream {
  const { stderr } = process;
  const format = stderr.isTTY ? prettyFactory({ ignore: 'pid,hostname' }) : String;
  stderr.off('error', ignoreError).on('error', ignoreError);
  return { write: (line) => stderr.write(format(line)) };
}

/** Only these fields: a database's error has others that quote the row, and so somebody's text. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack, cause } = error;
  const code = 'code' in error ? error.code : undefined;
  return { type: name, code, message, stack, cause: cause === undefined ? undefined : describeError(cause) };
}

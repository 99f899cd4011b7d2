import { type DestinationStream, destination, type Logger, pino } from 'pino';
import pretty from 'pino-pretty';

const STDERR = 2;

/** JSON lines on standard error, or readable ones if that is a terminal. */
export function createLog(level: string, stream?: DestinationStream): Logger {
  const usual = (): DestinationStream =>
    process.stderr.isTTY
      ? pretty({ destination: STDERR, sync: true, ignore: 'pid,hostname' })
      : destination({ dest: STDERR, sync: true });
  return pino({ level, serializers: { err: describeError } }, stream ?? usual());
}

/** Only these fields: a database's error has others that quote the row, and so somebody's text. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { name, message, stack, cause } = error;
  const code = 'code' in error ? error.code : undefined;
  return { type: name, code, message, stack, cause: cause === undefined ? undefined : describeError(cause) };
}

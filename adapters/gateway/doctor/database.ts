import { MILLISECOND } from '../../../core/index.js';
import {
  type Examination,
  examinePostgres,
  examineSqlite,
  holdsDatabase,
  type StoreLog,
} from '../../../store/index.js';
import type { Settings } from '../settings.js';
import { type Finding, findingsOrOk, problem, sizeOf, warning } from './finding.js';

const CLOCK_SLACK_MS = 60_000;
const SET_THE_CLOCK = 'Keep the clock set, with timedatectl set-ntp true or the like.';

/** Nothing, if there is no SQLite database yet. */
export async function examine({ data, databaseUrl }: Settings, log: StoreLog): Promise<Examination | undefined> {
  if (databaseUrl !== undefined) return examinePostgres(databaseUrl, log);
  return holdsDatabase(data) ? examineSqlite(data) : undefined;
}

export function checkDatabase(found: Examination | undefined): Finding[] {
  if (!found?.format) {
    return [
      warning(
        'There is no database yet; the first start makes it.',
        "If there should be one, give this the server's --data or --database-url.",
      ),
    ];
  }
  const { format, latestFormat, bytes, damage, lostFiles, server } = found;
  return findingsOrOk(
    [
      damage.length > 0 &&
        problem(
          `It is damaged: ${damage.join('; ').replaceAll('\n', ' ')}.`,
          'Stop the server, check the disk, and run trivium restore with the last backup.',
        ),
      lostFiles.length > 0 &&
        problem(
          `The bytes of ${lostFiles.length} of its files are missing or cut short, such as ${lostFiles[0] ?? ''}.`,
          'If the database was moved, move trivium.db-files too. Otherwise restore a backup, or delete their messages.',
        ),
      format < latestFormat &&
        warning(
          `It has format ${format}. The next start upgrades it to ${latestFormat}, which the old version cannot open.`,
          'Take a backup first, with the old version.',
        ),
      server?.isDurable === false &&
        problem('PostgreSQL has fsync off, so a crash can lose messages.', 'Set fsync = on in postgresql.conf.'),
    ],
    `It is sound: ${sizeOf(bytes)} in format ${format}.`,
  );
}

/** Only what is stored, and a database server, can tell the time without asking the internet. */
export function checkClock({ lastAt = 0, server }: Partial<Examination> = {}): Finding[] {
  const [now, last] = [new Date(), new Date(lastAt / MILLISECOND)];
  const apart = Math.abs(server?.aheadMs ?? 0);
  return findingsOrOk(
    [
      last.getTime() - now.getTime() > CLOCK_SLACK_MS &&
        problem(
          `It says ${now.toISOString()}, but the last event is dated ${last.toISOString()}.`,
          `${SET_THE_CLOCK} If it is right now, the next message mends this.`,
        ),
      apart > CLOCK_SLACK_MS &&
        warning(`It is ${Math.round(apart / 1000)} s off PostgreSQL's.`, `${SET_THE_CLOCK} Do so on both machines.`),
    ],
    `It says ${now.toISOString()}${lastAt ? ', and nothing stored is dated later' : ''}.`,
  );
}

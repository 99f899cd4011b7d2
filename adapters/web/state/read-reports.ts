import { backoff } from '../api/backoff.js';
import { Failure } from '../api/failure.js';
import { request } from '../api/request.js';
import { type Job, wake } from './jobs.js';
import { newKey } from './keys.js';
import { SharedMap, timeAfter } from './shared-map.js';

// What this person has read or marked unread, and the server has not been told yet: one queue for all tabs.

const TELL_EVERY_MS = 300;
/** The server takes at most 500 ids in one report. */
const SEEN_AT_ONCE = 400;

export interface ReadReport {
  readonly key: string;
  readonly at: number;
  readonly room: string;
  /** Where the marker goes. Reading in a thread leaves it where it is. */
  readonly through?: string;
  /** It is a "Mark unread", which moves the marker back. */
  readonly back?: true;
  /** The messages that were on screen, and those of them that call on this person. */
  readonly seen: readonly string[];
  readonly calls: readonly string[];
}

export const readReports = new SharedMap<ReadReport>('read');
let failures = 0;

const job: Job = { name: 'read', hasWork: () => readReports.all.size > 0, step: tellNext };

readReports.onChange((_key, report, isFromOtherTab) => {
  // While the server is away, scrolling is no reason to try again.
  if (report && (failures === 0 || readReports.all.size === 1)) wake(job, isFromOtherTab);
});

export function addReport(report: Omit<ReadReport, 'key' | 'at'>): void {
  const at = timeAfter(reportsIn().at(-1)?.at);
  // A page that finds several must take them in as they were made.
  const key = `${at}-${newKey()}`;
  readReports.set(key, { ...report, key, at });
}

/** The oldest first. */
export function reportsIn(room?: string): ReadReport[] {
  const all = [...readReports.all.values()].filter((report) => room === undefined || report.room === room);
  return all.sort((a, b) => a.at - b.at);
}

async function tellNext(): Promise<number> {
  readReports.load();
  const [first] = reportsIn();
  if (!first) return 0;
  const reports = first.back ? [first] : mergeable(reportsIn(first.room));
  const marks = reports.flatMap(({ through }) => through ?? []).sort();
  const body = { through: marks.at(-1), back: first.back, seen: [...new Set(reports.flatMap(({ seen }) => seen))] };
  try {
    await request('PUT', `/channels/${first.room}/read`, body);
  } catch (error) {
    const failure = Failure.from(error);
    if (failure.isWorthRetrying) return backoff(failures++, failure);
  }
  failures = 0;
  for (const { key } of reports) readReports.set(key, undefined);
  // However busy a room is, it makes few requests.
  await new Promise((resolve) => setTimeout(resolve, TELL_EVERY_MS));
  return 0;
}

/** The first few, which one request can stand for. */
function mergeable(reports: readonly ReadReport[]): readonly ReadReport[] {
  let count = 0;
  const end = reports.findIndex(({ back, seen }, n) => ((count += seen.length) > SEEN_AT_ONCE && n > 0) || back);
  return end === -1 ? reports : reports.slice(0, end);
}

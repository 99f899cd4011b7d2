import { readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

// A command that is interrupted or killed cannot remove its unfinished files. So each has its process's id in its name,
// and the next command that writes to the same folder removes those whose process is gone.

const OURS = /(?:^|\.)trivium-(\d+)\.partial/;
/** As earlier releases named them. Other programs may do so too, so these go only if they are of the file being written. */
const PLAIN = /^\.(\d+)\.partial(-journal)?$/;

/** The name under which this process is to write `path` until it is whole. Removes what others have left beside it. */
export function partialOf(path: string): string {
  const [folder, name] = [dirname(path), basename(path)];
  for (const entry of entriesOf(folder)) {
    const [, pid] = OURS.exec(entry) ?? (entry.startsWith(name) ? PLAIN.exec(entry.slice(name.length)) : null) ?? [];
    if (pid !== undefined && !isRunning(Number(pid))) removeIfAble(join(folder, entry));
  }
  return `${path}.trivium-${process.pid}.partial`;
}

/** None for a folder that may be written to and not listed. */
function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function removeIfAble(path: string): void {
  try {
    rmSync(path, { force: true, recursive: true });
  } catch {
    // It is another user's.
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

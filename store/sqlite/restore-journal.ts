import { existsSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { FileId } from '../../core/index.js';
import type { StoreLog } from '../database.js';
import { messageOf } from '../failures.js';
import { createPrivate, databaseFile, flush, SHELF_SUFFIX, SIDE_FILES } from './files.js';
import { FolderShelf } from './shelf.js';

/** What a restore is about to change in the folder of files. */
export interface Plan {
  /** Part of the name under which the old data is kept. */
  readonly stamp: number;
  /** The files that only the backup has. */
  readonly added: readonly FileId[];
  /** The files that only the old database has. */
  readonly obsolete: readonly FileId[];
}

/** The places that a restore works in, and the record by which one that was interrupted is cleaned up after. */
export class RestoreJournal {
  readonly shelf: FolderShelf;
  /** Where the database really is, if its name is a link. */
  readonly database: string;
  /** The new database, until the rename that puts it in service. While it exists, the old one is still in service. */
  readonly incoming: string;
  readonly staging: string;
  readonly #file: string;

  /** For a data folder that this process has locked. */
  constructor(readonly folder: string) {
    this.shelf = new FolderShelf(databaseFile(folder));
    this.database = realpathSync(databaseFile(folder));
    this.incoming = `${this.database}.restoring`;
    this.staging = join(this.shelf.folder, 'restoring');
    this.#file = join(folder, 'restore.json');
  }

  /** Where the old data is kept. Its files are beside it, unless they have a volume of their own. */
  asideOf({ stamp }: Plan): { database: string; onVolume: string } {
    return { database: `${this.database}.replaced-${stamp}`, onVolume: join(this.shelf.folder, `replaced-${stamp}`) };
  }

  write(plan: Plan): void {
    const partial = `${this.#file}.partial`;
    createPrivate(partial);
    writeFileSync(partial, JSON.stringify(plan), { flush: true });
    renameSync(partial, this.#file);
    flush(this.folder);
  }

  /** Removes what a restore has left that the database in service has no use for. It may be interrupted, and run again. */
  settle(): void {
    if (existsSync(this.#file)) {
      const plan = JSON.parse(readFileSync(this.#file, 'utf8')) as Plan;
      const isRestored = !existsSync(this.incoming);
      // No old file may go before the rename is on disk.
      flush(dirname(this.database));
      if (!isRestored) this.#discardAside(plan);
      for (const id of isRestored ? plan.obsolete : plan.added) rmSync(this.shelf.pathOf(id), { force: true });
      rmSync(this.#file);
      // Or after a loss of power the record could be back, with `incoming` gone, and pass for that of a finished restore.
      flush(this.folder);
    }
    const copies = ['', ...SIDE_FILES, SHELF_SUFFIX, '.partial'].map((suffix) => this.incoming + suffix);
    for (const path of [...copies, `${this.#file}.partial`, this.staging]) if (existsSync(path)) remove(path);
  }

  /** What is left over takes up room, and does no other harm. */
  settleIfAble(log: StoreLog): void {
    try {
      this.settle();
    } catch (error) {
      log.warn(`Could not clean up after a restore (${messageOf(error)}). The next start tries again.`);
    }
  }

  #discardAside(plan: Plan): void {
    const aside = this.asideOf(plan);
    for (const suffix of SIDE_FILES.filter((each) => existsSync(aside.database + each))) {
      // The old database has been opened since, and has a new log. The copy is then the only one that fits the old log.
      if (existsSync(this.database + suffix)) return;
      renameSync(aside.database + suffix, this.database + suffix);
    }
    [aside.database, aside.database + SHELF_SUFFIX, aside.onVolume].forEach(remove);
  }
}

function remove(path: string): void {
  rmSync(path, { force: true, recursive: true });
}

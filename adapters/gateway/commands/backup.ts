import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { backUpSqlite, restoreSqlite, type SqlStore } from '../../../store/index.js';
import { openCore } from '../open.js';
import type { Settings } from '../settings.js';
import { refuseToOverwriteDatabase, requireDatabase, withStore } from './database.js';
import { operatorCommand, settingsOf } from './options.js';
import { remark } from './terminal.js';

export function addBackupCommands(program: Command): void {
  operatorCommand(program, 'backup <file>', 'copy everything to one SQLite file; the gateway may be running').action(
    async (file: string, _, command: Command) => {
      await backUp(settingsOf(command), file);
      remark(`Backed up to ${file}.`);
    },
  );

  operatorCommand(
    program,
    'restore <file>',
    'put a backup in the place of the database; stop the gateway first',
  ).action(async (file: string, _, command: Command) => {
    await restore(settingsOf(command), file);
    remark(`Restored ${file}. Clients that had read further will be told to start afresh.`);
  });
}

async function backUp(settings: Settings, file: string): Promise<void> {
  requireDatabase(settings);
  refuseToOverwriteDatabase(settings, file);
  if (settings.databaseUrl === undefined) {
    backUpSqlite(settings.data, file);
    return;
  }
  await inScratchFolder(async (folder) => {
    await withStore({ data: folder }, 'may be new', (copy) =>
      withStore(settings, 'must exist', (store) => store.export((all) => copy.import(all))),
    );
    backUpSqlite(folder, file);
  });
}

async function restore(settings: Settings, file: string): Promise<void> {
  const prepare = async (store: SqlStore): Promise<void> => {
    const core = await openCore(store, settings);
    await core.skipLostEvents();
    await core.close();
  };
  if (settings.databaseUrl === undefined) {
    const replaced = await restoreSqlite(settings.data, file, prepare);
    if (replaced) remark(`The database that it replaces is kept as ${replaced}. Delete that once all is well.`);
    return;
  }
  await inScratchFolder(async (folder) => {
    await restoreSqlite(folder, file, prepare);
    await withStore({ data: folder }, 'must exist', (copy) =>
      withStore(settings, 'may be new', (store) => copy.export((all) => store.replace(all))),
    );
  });
}

async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'trivium-'));
  await work(folder).finally(() => {
    rmSync(folder, { recursive: true });
  });
}

import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { backUpSqlite, partialOf, restoreSqlite, type SqlStore } from '../../../store/index.js';
import { openCore } from '../open.js';
import { OperatorError } from '../operator-error.js';
import type { Settings } from '../settings.js';
import { REMARKS, requireDatabase, withStore } from './database.js';
import { openInput } from './input.js';
import { operatorCommand, settingsOf } from './options.js';
import { outputTo, write } from './output.js';
import { remark } from './terminal.js';

export function addBackupCommands(program: Command): void {
  operatorCommand(program, 'backup <file>', 'copy everything to one SQLite file; the gateway may be running')
    .addHelpText('after', '\nThe file - is standard output.')
    .action(async (path: string, _, command: Command) => {
      const settings = settingsOf(command);
      requireDatabase(settings);
      if (path === '-' && process.stdout.isTTY)
        throw new OperatorError('A backup is not text. Send it to a file or a pipe.');
      const output = outputTo(path, settings);
      if (output.file !== undefined) await backUp(settings, output.file);
      else {
        await withScratchFile(async (file) => {
          await backUp(settings, file);
          await write(output, createReadStream(file));
        });
      }
      remark(`Backed up to ${output.name}.`);
    });

  operatorCommand(program, 'restore <file>', 'put a backup in the place of the database; stop the gateway first')
    .addHelpText('after', '\nThe file may be gzipped, and - is standard input.')
    .action(async (path: string, _, command: Command) => {
      const [settings, { name, file, chunks }] = [settingsOf(command), await openInput(path)];
      if (file !== undefined) await restore(settings, { name, file });
      else {
        await withScratchFile(async (file) => {
          await write({ name: file, file }, chunks);
          await restore(settings, { name, file });
        });
      }
      remark(`Restored ${name}. Clients that had read further will be told to start afresh.`);
    });
}

async function backUp(settings: Settings, file: string): Promise<void> {
  if (settings.databaseUrl === undefined) {
    backUpSqlite(settings.data, file, REMARKS);
    return;
  }
  await inScratchFolder(async (folder) => {
    await withStore({ data: folder }, 'may be new', (copy) =>
      withStore(settings, 'must exist', (store) => store.export((all) => copy.import(all))),
    );
    backUpSqlite(folder, file, REMARKS);
  });
}

async function restore(settings: Settings, backup: { name: string; file: string }): Promise<void> {
  const prepare = async (store: SqlStore): Promise<void> => {
    const core = await openCore(store, settings);
    await core.skipLostEvents();
    await core.close();
  };
  if (settings.databaseUrl === undefined) {
    const replaced = await restoreSqlite(settings.data, backup, REMARKS, prepare);
    if (replaced)
      remark(
        `The database that it replaces is kept as ${replaced}, and any files beside it, or in the folder that a link there leads to. Delete those once all is well.`,
      );
    return;
  }
  await inScratchFolder(async (folder) => {
    await restoreSqlite(folder, backup, REMARKS, prepare);
    await withStore({ data: folder }, 'must exist', (copy) =>
      withStore(settings, 'may be new', (store) => copy.export((all) => store.replace(all))),
    );
  });
}

/** SQLite reads and writes only ordinary files. */
function withScratchFile(work: (file: string) => Promise<void>): Promise<void> {
  return inScratchFolder((folder) => work(join(folder, 'backup.db')));
}

async function inScratchFolder(work: (folder: string) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(partialOf(join(tmpdir(), 'scratch')));
  await work(folder).finally(() => {
    rmSync(folder, { recursive: true });
  });
}

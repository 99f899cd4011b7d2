import { open, rename, rm } from 'node:fs/promises';
import type { Command } from 'commander';
import { messageOf } from '../../../store/index.js';
import { parseArchive } from '../archive/parse.js';
import { serializeArchive } from '../archive/serialize.js';
import { OperatorError } from '../operator-error.js';
import { refuseToOverwriteDatabase, withStore } from './database.js';
import { operatorCommand, settingsOf } from './options.js';
import { Progress } from './progress.js';

export function addArchiveCommands(program: Command): void {
  operatorCommand(program, 'export <file>', 'write everything as JSON Lines; the gateway may be running').action(
    async (file: string, _, command: Command) => {
      const settings = settingsOf(command);
      const progress = new Progress('Exported');
      refuseToOverwriteDatabase(settings, file);
      await withStore(settings, 'must exist', (store) =>
        store.export((entries) => writeWhole(file, serializeArchive(entries, progress.step.bind(progress)))),
      ).catch(explainFileError(`Cannot write ${file}`));
      progress.finish();
    },
  );

  operatorCommand(program, 'import <file>', 'fill an empty server from an export: all of it, or nothing').action(
    async (file: string, _, command: Command) => {
      const settings = settingsOf(command);
      const progress = new Progress('Imported');
      const cannotRead = explainFileError(`Cannot read ${file}`);
      const source = await open(file).catch(cannotRead);
      await withStore(settings, 'may be new', (store) =>
        store.import(parseArchive(source.createReadStream(), file, progress.step.bind(progress))),
      )
        .catch(cannotRead)
        .finally(() => source.close());
      progress.finish();
    },
  );
}

/** The file holds password hashes, so it is closed to other users. It appears whole or not at all. */
async function writeWhole(file: string, pieces: AsyncIterable<string>): Promise<void> {
  const partial = `${file}.${process.pid}.partial`;
  const target = await open(partial, 'wx', 0o600);
  try {
    for await (const piece of pieces) await target.writeFile(piece);
    await target.sync();
    await rename(partial, file);
  } finally {
    await target.close();
    await rm(partial, { force: true });
  }
}

function explainFileError(what: string): (error: unknown) => never {
  return (error) => {
    throw error instanceof Error && 'syscall' in error ? new OperatorError(`${what}: ${messageOf(error)}.`) : error;
  };
}

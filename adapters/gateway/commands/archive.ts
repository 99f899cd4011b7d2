import type { Command } from 'commander';
import { withIntroductions } from '../archive/introductions.js';
import { parseArchive } from '../archive/parse.js';
import { serializeArchive } from '../archive/serialize.js';
import { withStore } from './database.js';
import { openInput } from './input.js';
import { addSettings, operatorCommand, settingsOf } from './options.js';
import { outputTo, write } from './output.js';
import { Progress } from './progress.js';

export function addArchiveCommands(program: Command): void {
  operatorCommand(program, 'export <file>', 'write everything as JSON Lines; the gateway may be running')
    .addHelpText('after', '\nThe file - is standard output.')
    .action(async (file: string, _, command: Command) => {
      const settings = settingsOf(command);
      const [progress, output] = [new Progress('Exported'), outputTo(file, settings)];
      await withStore(settings, 'must exist', (store) =>
        store.export((entries) => write(output, serializeArchive(entries, progress.step.bind(progress)))),
      );
      progress.finish();
    });

  addSettings(operatorCommand(program, 'import <file>', 'fill an empty server from an export: all of it, or nothing'), [
    'maxMessageSize',
  ])
    .addHelpText('after', '\nThe file may be gzipped, and - is standard input.')
    .action(async (file: string, _, command: Command) => {
      const [progress, { chunks, name }] = [new Progress('Imported'), await openInput(file)];
      const settings = settingsOf(command);
      const entries = parseArchive(chunks, name, progress.step.bind(progress), settings.maxMessageSize);
      await withStore(settings, 'may be new', (store) => store.import(withIntroductions(entries)));
      progress.finish();
    });
}

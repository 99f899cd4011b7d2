import type { Command } from 'commander';
import { licences } from '../package-files.js';

export function addLicencesCommand(program: Command): void {
  program
    .command('licences')
    .alias('licenses')
    .description('print the licence of Trivium, and of all that is built into it')
    .action(() => {
      // Such as `head`, which stops reading.
      process.stdout.on('error', () => undefined).write(licences());
    });
}

import type { Command } from 'commander';
import { licences } from '../package-files.js';
import { write } from './output.js';

export function addLicencesCommand(program: Command): void {
  program
    .command('licences')
    .alias('licenses')
    .description('print the licence of Trivium, and of all that is built into it')
    .action(() => write({ name: 'standard output', stream: () => process.stdout }, [licences()]));
}

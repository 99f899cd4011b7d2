import type { Command } from 'commander';
import { OperatorError } from '../operator-error.js';
import { SETTING_NAMES } from '../settings.js';
import { addSettings, settingsOf, warningsAbout } from './options.js';

export function addServeCommand(program: Command): void {
  const serve = program
    .command('serve', { isDefault: true })
    .description('run the gateway (the default)')
    .allowExcessArguments();
  addSettings(serve, SETTING_NAMES).action(async () => {
    const [stray] = serve.args;
    if (stray !== undefined)
      throw new OperatorError(`Unknown command '${stray}', or options before it. See trivium --help.`);
    const settings = settingsOf(serve);
    // Loaded only now, since the servers take longer to load than any other command takes to run.
    await (await import('../serve.js')).serve(settings, warningsAbout(settings));
  });
}

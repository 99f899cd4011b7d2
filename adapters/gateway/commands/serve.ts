import type { Command } from 'commander';
import { OperatorError } from '../operator-error.js';
import { LIMITS, type SettingName, SETTINGS } from '../settings.js';
import { addSettings, settingsOf } from './options.js';

export function addServeCommand(program: Command): void {
  const serve = program
    .command('serve', { isDefault: true })
    .description('run the gateway (the default)')
    .allowExcessArguments();
  addSettings(serve, Object.keys({ ...SETTINGS, ...LIMITS }) as SettingName[]).action(async () => {
    const [stray] = serve.args;
    if (stray !== undefined)
      throw new OperatorError(`Unknown command '${stray}', or options before it. See trivium --help.`);
    const settings = settingsOf(serve);
    // Loaded only now, since the servers take longer to load than any other command takes to run.
    await (await import('../serve.js')).serve(settings);
  });
}

import { type Command, Option } from 'commander';
import { OperatorError } from '../operator-error.js';
import { flagOf, LIMITS, parseSettings, type SettingName, type Settings, SETTINGS, variableOf } from '../settings.js';

const ALL = { ...SETTINGS, ...LIMITS };

export function addSettings(command: Command, names: readonly SettingName[]): Command {
  for (const name of names) {
    const { description = '', def } = ALL[name];
    const [, value = '', help = ''] = /^(\S+) (.*)$/.exec(description) ?? [];
    const option = new Option(`${flagOf(name)} ${value}`, help).env(variableOf(name));
    if ('defaultValue' in def) option.default(def.defaultValue, String(def.defaultValue));
    command.addOption(name in LIMITS ? option.helpGroup('Limits:') : option);
  }
  return command;
}

/** An environment variable that is set to nothing counts as unset. */
export function settingsOf(command: Command): Settings {
  const isGiven = ([name, value]: [string, unknown]): boolean =>
    name in ALL && !(value === '' && command.getOptionValueSource(name) === 'env');
  const settings = parseSettings(Object.fromEntries(Object.entries(command.opts()).filter(isGiven)));
  if (settings.databaseUrl !== undefined && command.getOptionValueSource('data') === 'cli') {
    throw new OperatorError(
      '--data names one database, and --database-url (TRIVIUM_DATABASE_URL) another. Give only one.',
    );
  }
  return settings;
}

/** A command that works on the database, whether or not a gateway is serving it. */
export function operatorCommand(parent: Command, usage: string, description: string): Command {
  return addSettings(parent.command(usage).description(description), ['data', 'databaseUrl']);
}

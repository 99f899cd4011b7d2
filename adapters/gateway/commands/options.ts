import { type Command, Option } from 'commander';
import { setting } from '../../contract/index.js';
import { OperatorError } from '../operator-error.js';
import {
  flagOf,
  LIMITS,
  parseSettings,
  quoted,
  type SettingName,
  type Settings,
  SETTINGS,
  variableOf,
} from '../settings.js';
import { SERVICE_LINK, strayVariables } from './slips.js';
import { remark } from './terminal.js';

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
  const isUnset = (name: string, value: string): boolean =>
    command.getOptionValueSource(name) === 'env' &&
    (setting.tidy(value) === '' || (name.endsWith('Port') && SERVICE_LINK.test(value)));
  const given = Object.entries(command.opts()).filter(([name, value]) => name in ALL && !isUnset(name, String(value)));
  const settings = parseSettings(Object.fromEntries(given));
  if (settings.databaseUrl !== undefined && command.getOptionValueSource('data') === 'cli') {
    throw new OperatorError(
      '--data names one database, and --database-url (TRIVIUM_DATABASE_URL) another. Give only one.',
    );
  }
  return settings;
}

/** What looks like a slip, but need not stop anything. */
export function warningsAbout({ data, databaseUrl }: Settings): string[] {
  const isLiteral = databaseUrl === undefined && data !== setting.meantPath(data);
  const literal = `The data folder is really called ${quoted(data)}. It holds a database, so it is used as it is`;
  return [...strayVariables(process.env), ...(isLiteral ? [literal] : [])];
}

/** A command that works on the database, whether or not a gateway is serving it. */
export function operatorCommand(parent: Command, usage: string, description: string): Command {
  return addSettings(parent.command(usage).description(description), ['data', 'databaseUrl']).hook(
    'preAction',
    (command) => {
      // Node puts this in the place of bytes that are not UTF-8.
      if (command.args.join().includes('\ufffd'))
        throw new OperatorError('An argument is not UTF-8. Set the terminal or the script to UTF-8.');
      for (const warning of warningsAbout(settingsOf(command))) remark(`Warning: ${warning}`);
    },
  );
}

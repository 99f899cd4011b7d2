import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { Core } from '../../../core/index.js';
import { databaseFile, type SqlStore } from '../../../store/index.js';
import { openCore, openStore } from '../open.js';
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
  return parseSettings(Object.fromEntries(Object.entries(command.opts()).filter(isGiven)));
}

/** A command that works on the database, whether or not a gateway is serving it. */
export function operatorCommand(parent: Command, usage: string, description: string): Command {
  return addSettings(parent.command(usage).description(description), ['data', 'databaseUrl']);
}

/** A mistyped `--data` should not make a new, empty server, unless making things is what the command is for. */
export type Database = 'must exist' | 'may be new';

export function requireDatabase({ data, databaseUrl }: Settings): void {
  if (databaseUrl === undefined && !existsSync(databaseFile(data))) {
    throw new OperatorError(`There is no Trivium database in ${data}. Name its folder with --data.`);
  }
}

export async function withStore(
  settings: Settings,
  database: Database,
  work: (store: SqlStore) => Promise<void>,
): Promise<void> {
  if (database === 'must exist') requireDatabase(settings);
  const store = await openStore(settings);
  await work(store).finally(() => store.close());
}

export function withCore(
  command: Command,
  database: Database,
  work: (core: Core) => void | Promise<void>,
): Promise<void> {
  const settings = settingsOf(command);
  return withStore(settings, database, async (store) => {
    const core = await openCore(store, settings);
    try {
      await work(core);
    } finally {
      await core.close();
    }
  });
}

import { resolve } from 'node:path';
import type { Command } from 'commander';
import type { Core } from '../../../core/index.js';
import { holdsDatabase, type SqlStore, type StoreLog } from '../../../store/index.js';
import { openCore, openStore, type Whereabouts } from '../open.js';
import { OperatorError } from '../operator-error.js';
import { settingsOf } from './options.js';
import { remark } from './terminal.js';

/** A mistyped `--data` should not make a new, empty server, unless making things is what the command is for. */
type Need = 'must exist' | 'may be new';

export const REMARKS: StoreLog = { info: remark, warn: remark };

function isMissing({ data, databaseUrl }: Whereabouts): boolean {
  return databaseUrl === undefined && !holdsDatabase(data);
}

export function requireDatabase(whereabouts: Whereabouts): void {
  if (isMissing(whereabouts)) {
    throw new OperatorError(`There is no Trivium database in ${whereabouts.data}. Name its folder with --data.`);
  }
}

export async function withStore(
  whereabouts: Whereabouts,
  need: Need,
  work: (store: SqlStore) => Promise<void>,
): Promise<void> {
  if (need === 'must exist') requireDatabase(whereabouts);
  const store = await openStore(whereabouts, REMARKS);
  await work(store).finally(() => store.close());
}

export function withCore(command: Command, need: Need, work: (core: Core) => void | Promise<void>): Promise<void> {
  const settings = settingsOf(command);
  const isNew = isMissing(settings);
  return withStore(settings, need, async (store) => {
    if (isNew) remark(`Made a new database in ${resolve(settings.data)}. If you meant another, name it with --data.`);
    const core = await openCore(store, settings);
    try {
      await work(core);
    } finally {
      await core.close();
    }
  });
}

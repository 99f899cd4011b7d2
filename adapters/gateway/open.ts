import { Core, type CoreLimits, type CoreOptions, MILLISECOND, systemClock } from '../../core/index.js';
import { openPostgres, openSqlite, type SqlStore, type StoreLog } from '../../store/index.js';
import { inspect } from './inspect.js';
import { argon2 } from './passwords.js';
import type { Settings } from './settings.js';

export type Whereabouts = Pick<Settings, 'data' | 'databaseUrl'>;

export function openStore({ data, databaseUrl }: Whereabouts, log: StoreLog): Promise<SqlStore> {
  return databaseUrl === undefined ? openSqlite(data, log) : openPostgres(databaseUrl, log);
}

export async function openCore(
  store: SqlStore,
  settings: Settings,
  {
    clock = systemClock,
    onCommit,
    passwords = argon2(),
  }: Partial<Pick<CoreOptions, 'clock' | 'onCommit' | 'passwords'>> = {},
): Promise<Core> {
  await store.reinspect(inspect);
  return Core.open({ store, clock, onCommit, passwords, inspect, limits: coreLimits(settings) });
}

export function coreLimits(settings: Settings): CoreLimits {
  return {
    messageBytes: settings.maxMessageSize,
    fileBytes: settings.maxFileSize,
    storageBytesPerUser: settings.maxStoragePerUser,
    storageBytes: settings.maxStorage,
    pageMessages: settings.maxPageMessages,
    pageBytes: settings.maxPageSize,
    sessionsPerUser: settings.rateLimit === 'on' ? settings.maxConnectionsPerUser : Infinity,
    roomsEntered: settings.maxRoomsEntered,
    roomsPerGuest: settings.maxRoomsPerGuest,
    crowd: settings.crowdSize,
    activeFor: settings.idleAfter * MILLISECOND,
    retention: settings.retention && settings.retention.ms * MILLISECOND,
  };
}

import { inject } from 'vitest';
import { createDatabase } from './postgres.js';
import { scratchFolder } from './scratch.js';

/** The settings for a new, empty store, of whichever kind this run is testing. */
export async function newStorage() {
  const postgres = inject('postgres');
  return postgres ? { databaseUrl: await createDatabase(postgres) } : { data: scratchFolder() };
}

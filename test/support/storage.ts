import { inject, onTestFinished } from 'vitest';
import { createDatabase, query } from './postgres.js';
import { scratchFolder } from './scratch.js';

/** Emptied after a test that passed. Hundreds of databases would cost more to make and vacuum than the tests do. */
const spareDatabases = [];

async function emptyDatabase(serverUrl) {
  const url = spareDatabases.pop() ?? (await createDatabase(serverUrl));
  onTestFinished(async ({ task }) => {
    if (task.result.state !== 'pass') return;
    await query(url, 'DROP SCHEMA public CASCADE; CREATE SCHEMA public; GRANT USAGE ON SCHEMA public TO PUBLIC');
    spareDatabases.push(url);
  });
  return url;
}

/** The settings for an empty store that lasts as long as the test, of whichever kind this run is testing. */
export async function newStorage() {
  const postgres = inject('postgres');
  return postgres ? { databaseUrl: await emptyDatabase(postgres) } : { data: scratchFolder() };
}

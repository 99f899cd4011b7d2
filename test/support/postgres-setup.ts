import { findPostgres, Postgres } from './postgres.js';
import { isAvailable } from './programs.js';

/** One server for the whole run. Each test makes a database of its own on it. */
export default async function setUp(project) {
  if (!isAvailable('PostgreSQL', findPostgres())) return undefined;
  const postgres = await Postgres.create();
  project.provide('postgres', postgres.url);
  return () => postgres.destroy();
}

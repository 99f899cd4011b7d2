import { findPostgres, Postgres } from './postgres.js';
import { isAvailable } from './programs.js';

/** One server for the whole run. Each test has a database to itself on it. */
export default async function setUp(project) {
  if (!isAvailable('PostgreSQL', findPostgres())) return undefined;
  const postgres = await Postgres.create();
  project.provide('postgres', postgres.url);
  return () => postgres.destroy();
}

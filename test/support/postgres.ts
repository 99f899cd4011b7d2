import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import pg from 'pg';
import { freePort } from './free-port.js';

// A real PostgreSQL of the tests' own. Nothing here needs the test runner.

const DEBIAN_FOLDER = '/usr/lib/postgresql';

/** The folder of PostgreSQL's programs, if it is installed. */
export function findPostgres() {
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER).sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN_FOLDER, version, 'bin')),
    ...process.env.PATH.split(delimiter),
  ];
  return folders.find((folder) => existsSync(join(folder, 'initdb')) && existsSync(join(folder, 'postgres')));
}

/** PostgreSQL refuses to run as root. */
function unprivileged() {
  if (process.getuid?.() !== 0) return {};
  const id = (flag) => Number(execFileSync('id', [flag, 'nobody'], { encoding: 'utf8' }));
  return { uid: id('-u'), gid: id('-g') };
}

export class Postgres {
  static async create() {
    const postgres = new Postgres(findPostgres(), mkdtempSync(join(tmpdir(), 'trivium-pg-')), await freePort());
    const { uid, gid } = postgres.spawnOptions;
    if (uid) chownSync(postgres.folder, uid, gid);
    const args = [
      '--pgdata',
      postgres.folder,
      '--username',
      'trivium',
      '--auth',
      'trust',
      '--encoding',
      'UTF8',
      '--no-locale',
      '--no-sync',
    ];
    execFileSync(join(postgres.programs, 'initdb'), args, postgres.spawnOptions);
    await postgres.start();
    return postgres;
  }

  constructor(programs, folder, port) {
    Object.assign(this, { programs, folder, port, url: `postgres://trivium@127.0.0.1:${port}/postgres` });
    this.spawnOptions = { ...unprivileged(), cwd: tmpdir(), env: { ...process.env, LC_ALL: 'C' } };
  }

  async start() {
    const args = ['-D', this.folder, '-p', String(this.port), '-h', '127.0.0.1', '-k', ''];
    this.child = spawn(join(this.programs, 'postgres'), args, {
      ...this.spawnOptions,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.exited = once(this.child, 'exit');
    let log = '';
    await new Promise((resolve, reject) => {
      this.child.stderr.on(
        'data',
        (text) => (log = log.slice(-4000) + text).includes('ready to accept connections') && resolve(),
      );
      this.exited.then(() => reject(new Error(`PostgreSQL did not start: ${log}`)), reject);
    });
  }

  /** Its first database as SQL, without the comments and the commands that only psql knows. */
  dump() {
    const dump = execFileSync(join(this.programs, 'pg_dump'), ['--inserts', '--no-owner', this.url]).toString();
    return dump.replace(/^(--|\\(un)?restrict ).*\n/gm, '').replace(/\n{3,}/g, '\n\n');
  }

  /** SIGINT is a fast, orderly stop. SIGQUIT is a crash, after which it has to recover. */
  async stop(signal = 'SIGINT') {
    this.child.kill(signal);
    await this.exited;
  }

  async destroy() {
    await this.stop('SIGQUIT');
    rmSync(this.folder, { recursive: true, force: true });
  }
}

export async function query(url, text, values) {
  const client = new pg.Client(url);
  await client.connect();
  return client.query(text, values).finally(() => client.end());
}

/** Gives the URL of a new database on that server. */
export async function createDatabase(serverUrl) {
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(serverUrl, `CREATE DATABASE ${name}`);
  return new URL(name, serverUrl).href;
}

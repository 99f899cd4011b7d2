import { chownSync, copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, onTestFinished, test, vi } from 'vitest';
import { openPostgres } from '../../store/index.js';
import { eventually } from '../faults/wire.js';
import { selfSigned } from '../support/certificates.js';
import { createDatabase, Postgres, query } from '../support/postgres.js';
import { QUIET } from '../support/quiet.js';
import { TestServer } from '../support/server.js';

const RULES = `
  host all trivium all trust
  hostssl all scram all scram-sha-256
  hostssl all clear all password
  hostnossl all plain all trust`;

/** A server with a self-signed certificate for 127.0.0.1, and a user for each way to sign in. */
async function withTls() {
  const [postgres, { cert, key }] = [await Postgres.create(), selfSigned()];
  onTestFinished(() => postgres.destroy());
  const { uid = process.getuid(), gid = process.getgid() } = postgres.spawnOptions;
  for (const [from, to] of [
    [cert, 'server.crt'],
    [key, 'server.key'],
  ]) {
    copyFileSync(from, join(postgres.folder, to));
    chownSync(join(postgres.folder, to), uid, gid);
  }
  writeFileSync(join(postgres.folder, 'pg_hba.conf'), RULES);
  for (const user of ['scram', 'clear', 'plain'])
    await query(postgres.url, `CREATE USER ${user} SUPERUSER PASSWORD 'secret'`);
  const turnTls = async (state) => {
    await query(postgres.url, `ALTER SYSTEM SET ssl = ${state}`);
    await postgres.stop();
    await postgres.start();
  };
  await turnTls('on');
  return { postgres, cert, turnTls };
}

/** `tls` or `plain`, as the server sees it, or the complaint. */
async function outcome({ url }, parameters, { user = 'trivium', host = '127.0.0.1' } = {}) {
  const address = `${url.replace('trivium@127.0.0.1', `${user}:secret@${host}`)}?application_name=probe&${parameters}`;
  const store = await openPostgres(address, QUIET).catch(({ message }) => message);
  if (typeof store === 'string') return store;
  const newest = `SELECT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'probe' ORDER BY backend_start DESC`;
  const { rows } = await query(url, newest).finally(() => store.close());
  return rows[0].ssl ? 'tls' : 'plain';
}

test('the parameters of a URL mean what they do to psql, or are refused with a remedy', async () => {
  const { postgres, cert, turnTls } = await withTls();
  const expectAll = async (cases) => {
    for (const [parameters, expected, options] of cases) {
      expect(await outcome(postgres, parameters, options), `${parameters} ${JSON.stringify(options)}`).toMatch(
        expected,
      );
    }
  };
  await expectAll([
    ['', /^tls$/],
    ['', /^plain$/, { user: 'plain' }],
    ['sslmode=prefer', /^tls$/],
    ['sslmode=allow', /^plain$/],
    ['sslmode=allow', /^tls$/, { user: 'scram' }],
    ['sslmode=disable', /^plain$/],
    ['sslmode=require', /self-signed certificate.*sslrootcert=FILE/],
    ['ssl=true', /self-signed certificate/],
    ['sslmode=no-verify', /^tls$/],
    ['sslmode=require&uselibpqcompat=true', /^tls$/],
    [`sslmode=require&sslrootcert=${cert}`, /^tls$/],
    [`sslmode=verify-full&sslrootcert=${cert}`, /Use the certificate's name/, { host: 'localhost' }],
    [`sslmode=verify-ca&sslrootcert=${cert}`, /^tls$/, { host: 'localhost' }],
    ['sslrootcert=system', /self-signed certificate/],
    ['sslrootcert=/no/such/file', /cannot read its sslrootcert/],
    ['sslmode=required', /sslmode must be one of/],
    ['', /several hosts.*primary/, { host: '127.0.0.1:1,127.0.0.1' }],
    ['gssencmode=require', /gssencmode is not supported/],
    ['channel_binding=require', /^tls$/, { user: 'scram' }],
    ['channel_binding=require', /does not sign in by SCRAM/, { user: 'clear' }],
    ['channel_binding=require', /does not sign in by SCRAM/],
    ['channel_binding=require&sslmode=disable', /needs TLS/],
  ]);
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('SSL_CERT_FILE', cert);
  vi.stubEnv('PGSSLCERT', '/no/such/file');
  await expectAll([['sslrootcert=system', /^tls$/]]);

  const server = await TestServer.setUp({ databaseUrl: `${postgres.url}?sslmod=require` });
  expect(server.logs[0].msg).toContain('sslmod is no parameter');
  await turnTls('off');
  await eventually(() => server.admin.send('lobby', 'goes on without'));
  await expectAll([
    ['sslmode=prefer', /^plain$/],
    ['sslmode=allow', /^plain$/],
    ['sslmode=require', /does not support SSL.*sslmode=prefer/],
  ]);

  await turnTls('on');
  await eventually(() => server.admin.send('lobby', 'and with it again'));
  const ours =
    "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE application_name = 'trivium'";
  expect((await query(postgres.url, ours)).rows).toEqual([{ ssl: true }]);
});

test('every table can be published for replication', async () => {
  const databaseUrl = await createDatabase(inject('postgres'));
  await query(databaseUrl, 'CREATE PUBLICATION everything FOR ALL TABLES');
  const server = await TestServer.setUp({ databaseUrl });
  await server.admin.must('DELETE', `/api/messages/${(await server.admin.send('lobby', 'hello @admin')).id}`);
  const keyless = `SELECT tablename FROM pg_publication_tables
    WHERE NOT EXISTS (SELECT FROM pg_index WHERE indrelid = to_regclass(tablename) AND indisprimary)`;
  expect((await query(databaseUrl, keyless)).rows).toEqual([]);
});

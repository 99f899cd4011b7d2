import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve, trivium } from '../support/command.js';
import { png } from '../support/files.js';
import { Irc } from '../support/irc.js';
import { Pilcrow } from '../support/pilcrow.js';
import { createDatabase, findPostgres, Postgres } from '../support/postgres.js';
import { isAvailable } from '../support/programs.js';
import { threeProtocolsTalk } from '../support/scenario.js';
import { scratchFolder } from '../support/scratch.js';
import { tomsgOverSsh } from '../support/ssh.js';
import { CHECKOUT, expectWorkingCommand } from './installed.js';

/** The options that run the executable alone in a new folder, with nothing on its PATH. */
function alone(env = {}) {
  const cwd = scratchFolder();
  copyFileSync(join(CHECKOUT, '.binary/trivium'), join(cwd, 'trivium'));
  return { command: ['./trivium'], cwd, env: { PATH: scratchFolder(), ...env } };
}

/** A folder of one's own inside one where anybody may rename it. */
function exposedFolder() {
  const parent = scratchFolder();
  chmodSync(parent, 0o777);
  mkdirSync(join(parent, 'inner'), { mode: 0o700 });
  return { parent, inner: join(parent, 'inner') };
}

test('the executable serves three protocols and the web client, and leaves only its data', async () => {
  const options = alone({ TMPDIR: scratchFolder() });
  await expectWorkingCommand(options);
  expect(readdirSync(options.cwd).sort()).toEqual(['data', 'trivium']);
  expect(readdirSync(options.env.TMPDIR)).toEqual([]);
});

test('it tells what an upload is, and gives it back', async () => {
  const server = await serve([], alone());
  onTestFinished(() => server.stop('SIGKILL'));
  const ada = new Pilcrow(server);
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const picture = png(30, 20);
  const { file } = await ada.sendFile('lobby', 'picture', picture);
  expect(file).toMatchObject({ type: 'image/png', width: 30, height: 20 });
  expect((await ada.fetch('GET', file.url)).bytes).toEqual(picture);
});

test('it serves SSH and IRC, and takes a webhook with its emoji', async () => {
  const server = await serve(['--tomsg-ssh-port', '0', '--irc-port', '0'], alone());
  onTestFinished(() => server.stop('SIGKILL'));
  const ada = new Pilcrow(server);
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const [irc, ssh] = [await (await Irc.connect(server)).signIn('ada', 'secret'), await tomsgOverSsh(server)];
  await (await ssh.logIn('ada', 'secret')).send('lobby', 'over SSH');
  await irc.next('PRIVMSG', 'over SSH');
  await ada.must('POST', `/hooks/${(await ada.must('POST', '/api/hooks', { name: 'ci', channel: 'lobby' })).token}`, {
    text: ':tada:',
  });
  await ssh.nextMessage('🎉');
  expect((await ada.must('GET', '/api/push')).key).toHaveLength(87);
});

test('it carries the licence of every package that is in it, and of Node', async () => {
  const { stdout } = await trivium(['licences'], alone());
  const notices = new Map(stdout.split(/^## (?=\S+ \d+\.\d+\.|Trivium)/m).map((text) => [text.split(/\s/)[0], text]));
  const { dependencies } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'));
  expect([...notices.keys()]).toEqual(
    expect.arrayContaining([...Object.keys(dependencies), 'tweetnacl', 'preact', 'idb-keyval', 'emojibase-data']),
  );
  expect(notices.get('Trivium')).toContain(readFileSync(join(CHECKOUT, 'LICENSE'), 'utf8'));
  expect(notices.get('web-push')).toContain('Mozilla Public');
  expect(stdout).toMatch(/^## Node\.js .*OpenSSL/ms);
});

test('it serves from PostgreSQL', async ({ skip }) => {
  skip(!isAvailable('PostgreSQL', findPostgres()));
  const postgres = await Postgres.create();
  onTestFinished(() => postgres.destroy());
  const server = await serve(['--database-url', await createDatabase(postgres.url)], alone());
  onTestFinished(() => server.stop('SIGKILL'));
  await threeProtocolsTalk(server);
});

test('it unpacks no add-on where another user could swap it', async () => {
  const { parent, inner } = exposedFolder();
  for (const TMPDIR of [parent, inner]) {
    const { code, stderr } = await trivium(['bot', 'add', 'echo'], alone({ TMPDIR }));
    expect(code).toBe(1);
    expect(stderr).toMatch(/^trivium: Cannot unpack .*Set TMPDIR .*\n$/);
    expect(stderr).toContain(`other users can change ${parent})`);
  }
});

test('it falls back on the home folder', async () => {
  const options = alone({ TMPDIR: exposedFolder().parent, HOME: scratchFolder() });
  expect((await trivium(['bot', 'add', 'echo'], options)).code).toBe(0);
  expect(readdirSync(options.env.HOME)).toEqual([]);
});

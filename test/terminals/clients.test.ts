import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readdirSync, readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'irc-framework';
import { expect, onTestFinished, test, vi } from 'vitest';
import { channelsOf, makeChannel, serverWith } from '../conformance/cast.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { scratchFolder } from '../support/scratch.js';
import { start } from './programs.js';

const eventually = (ask) => expect.poll(ask, { timeout: 45_000, interval: 40 });
const has = (...names) => names.every((name) => isAvailable(name, findProgram(name)));

function textsUnder(folder, name) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => name.test(file));
  return files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
}

/** A program in a terminal of its own, to be typed at and looked at. */
async function inTerminal(command) {
  const home = scratchFolder();
  const tmux = (...args) => execFileSync('tmux', ['-u', '-S', join(home, 'tmux'), ...args], { encoding: 'utf8' });
  start('tmux', ['-u', '-D', '-S', join(home, 'tmux'), '-f', '/dev/null'], { home });
  const hasNoSession = () => vi.waitFor(() => expect(tmux('list-sessions')).toBe(''), 45_000);
  await hasNoSession();
  const pid = Number(tmux('new-session', '-d', '-P', '-F', '#{pane_pid}', '-x', '200', '-y', '100', ...command));
  // Before tmux: on losing its terminal, it would save its settings to a home that is being removed.
  onTestFinished(() => (process.kill(pid, 'SIGKILL'), hasNoSession()));
  return {
    home,
    screen: () => tmux('capture-pane', '-p'),
    type(line) {
      tmux('send-keys', '-l', line);
      tmux('send-keys', 'Enter');
    },
  };
}

// Each signs in as ada with the lines of the Connect page, if it has any, and gives `say(target, text)` and `heard()`.
const CLIENTS = {
  async weechat(server, password, paste) {
    const { home, screen, type } = await inTerminal([
      'weechat',
      '-r',
      '/set logger.file.flush_delay 0;/set irc.server_default.anti_flood_prio_high 0;/set weechat.look.paste_max_lines -1',
    ]);
    await eventually(screen).toContain('WeeChat');
    for (const line of paste('WeeChat')) type(line);
    return {
      type,
      screen,
      say: (target, text) => type(`/msg -server trivium ${target} ${text}`),
      heard: () => textsUnder(home, /weechatlog$/),
    };
  },

  async irssi(server, password, paste) {
    const { home, screen, type } = await inTerminal(['irssi', '--noconnect']);
    await eventually(screen).toContain('Irssi');
    type('/set paste_detect_time 0');
    await eventually(screen).toContain('paste_detect_time');
    for (const line of ['/set cmd_queue_speed 0', '/set autolog on', ...paste('irssi')]) type(line);
    return { say: (target, text) => type(`/msg ${target} ${text}`), heard: () => textsUnder(home, /\.log$/) };
  },

  ii({ irc: { host, port } }, password) {
    const folder = scratchFolder();
    start('ii', ['-s', host, '-p', port, '-i', folder, '-n', 'ada', '-k', 'PASS'], {
      env: { PASS: password },
      stdio: 'ignore',
    });
    // Kept open, since ii drops what is written while it reopens the pipe.
    let pipe;
    onTestFinished(() => pipe && closeSync(pipe));
    return {
      say: (target, text) =>
        writeSync((pipe ??= openSync(join(folder, host, 'in'), 'w')), `/PRIVMSG ${target} :${text}\n`),
      heard: () => textsUnder(folder, /out$/),
    };
  },

  'irc-framework'({ irc }, password) {
    const [client, heard] = [new Client(), []];
    client.connect({ ...irc, nick: 'other', account: { account: 'ada', password }, auto_reconnect: false });
    client
      .on('message', ({ nick, message }) => heard.push(`${nick} ${message}`))
      .on('join', ({ channel }) => heard.push(channel));
    onTestFinished(() => client.quit());
    return { say: (target, text) => client.say(target, text), heard: () => heard.join('\n') };
  },
};

async function adaOn(name) {
  const server = await serverWith(['ada', 'tom'], { ircPort: 0 });
  const web = await server.pilcrowAs('ada');
  const { password } = await web.must('POST', '/api/app-passwords', { name });
  const { guides } = await web.must('GET', '/api/connect?origin=http://127.0.0.1');
  const paste = (wanted) =>
    guides
      .flatMap(({ snippets }) => snippets)
      .find(({ label }) => label === wanted)
      .text.replace('PASSWORD', password)
      .split('\n');
  await makeChannel(server.admin, 'plans', 'private', 'ada');
  const ada = await CLIENTS[name](server, password, paste);
  await eventually(ada.heard).toContain('#plans');
  return { server, ada, web };
}

for (const [name, programs] of Object.entries({
  weechat: ['weechat', 'tmux'],
  irssi: ['irssi', 'tmux'],
  ii: ['ii'],
  'irc-framework': [],
})) {
  test.runIf(has(...programs))(
    `${name} signs in, and talks with web, tomsg and bot users, in rooms and directly`,
    async () => {
      const { server, ada } = await adaOn(name);
      const { admin } = server;
      const [tom, bot, web] = [
        await server.tomsgAs('tom'),
        await server.forstAsBot(await server.addBot('robot'), 'lobby'),
        await admin.stream(),
      ];
      ada.say('#lobby', 'hällo all');
      const [{ id }] = await Promise.all([
        web.next({ body: 'hällo all' }),
        tom.nextMessage('hällo all'),
        bot.next('send'),
      ]);
      await admin.send('lobby', 'from the web', id);
      await tom.send('lobby', 'from tomsg');
      await bot.send('lobby', '/me beeps');
      for (const line of [/replying to ada: hällo all/, /admin.*from the web/, /tom.*from tomsg/, /robot.*beeps/])
        await eventually(ada.heard).toMatch(line);

      ada.say('admin', 'psst');
      await admin.send((await web.next({ body: 'psst' })).channel, 'quietly, web');
      ada.say('tom', 'psst');
      await tom.send((await tom.nextMessage('psst')).room, 'quietly, tomsg');
      ada.say('robot', 'psst');
      await eventually(async () => (await bot.must('get-rooms')).rooms).toHaveLength(2);
      const { room } = (await bot.must('get-rooms')).rooms.at(-1);
      await bot.must('enter', { room });
      await bot.send(room, 'quietly, bot');
      for (const line of [/admin.*quietly, web/, /tom.*quietly, tomsg/, /robot.*quietly, bot/])
        await eventually(ada.heard).toMatch(line);
      web.close();
    },
  );
}

test.runIf(has('weechat', 'tmux'))('closing a window in WeeChat loses nobody a private room', async () => {
  const { server, ada, web } = await adaOn('weechat');
  const [room, user] = [server.core.directory.findRoom('plans').id, server.core.directory.findUser('ada').id];
  ada.type('/buffer close irc.trivium.#plans');
  await eventually(() => server.core.directory.membership(room, user).hiddenOn).toEqual(['irc']);
  expect(await channelsOf(web)).toContain('plans');
  ada.type('/join -server trivium #plans');
  await eventually(() => server.core.directory.membership(room, user).hiddenOn).toEqual([]);
  await server.admin.send('plans', 'still yours');
  await eventually(ada.heard).toContain('still yours');
});

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OPERATOR } from '../../core/index.js';
import { trivium } from '../support/command.js';
import { findProgram, isAvailable } from '../support/programs.js';
import { lobby, nextAnswer } from './bots.js';
import { Program } from './program.js';

const PAGE = readFileSync(new URL('../../docs/bots.md', import.meta.url), 'utf8');
const EXAMPLES = Array.from(PAGE.matchAll(/^```\w+\n([^]*?)\n```$/gm), ([, code]) => code);

/** The example that starts with these words, pointed at the test's server. */
function example(start, { url }) {
  return EXAMPLES.find((code) => code.startsWith(start)).replaceAll('127.0.0.1:8080', new URL(url).host);
}

function startExample(file, { server, token }) {
  return new Program(example(`// ${file}`, server), { BOT_TOKEN: token }).start();
}

const arrivalOfBot = (client) => client.next('enter', ({ user }) => user.bot);

test('the page opens with a bot of at most ten lines, and has no program that is not run here', () => {
  expect(EXAMPLES[0]).toMatch(/^\/\/ ping\.mjs/);
  expect(EXAMPLES[0].split('\n').length).toBeLessThanOrEqual(10);
  expect(PAGE.match(/(?<=^```js\n).*/gm)).toEqual(['// ping.mjs', '// helper.mjs', '// bare.mjs']);
});

test.each(['ping.mjs', 'bare.mjs'])('%s answers a tomsg user with a reply', async (file) => {
  const scene = await lobby();
  startExample(file, scene);
  await arrivalOfBot(scene.ann);
  const tom = await scene.server.tomsgAs('admin');
  const ping = await tom.send('lobby', '!ping');
  expect(await tom.nextMessage('pong')).toMatchObject({ user: 'robo', reply: ping });
});

test('ping.mjs ends with a clear error when its token is revoked, and when it has none', async () => {
  const scene = await lobby();
  const program = startExample('ping.mjs', scene);
  await arrivalOfBot(scene.ann);
  await scene.ann.send('lobby', '!ping');
  await nextAnswer(scene.ann);
  await scene.server.core.moderation.revokeBot(OPERATOR, 'robo');
  const { code, stderr } = await program.exited;
  expect(code).toBe(1);
  expect(stderr).toContain("BotError: The bot's token has been revoked.");
  expect(stderr).not.toContain(scene.token);

  expect(await startExample('ping.mjs', { ...scene, token: undefined }).exited).toEqual({
    code: 1,
    stderr: expect.stringContaining('The token is missing or malformed. `trivium bot add NAME` prints one.'),
  });
});

test('helper.mjs greets, finds, edits, deletes, and stops on SIGTERM', async () => {
  const scene = await lobby();
  const { ann } = scene;
  await ann.send('lobby', 'lunch is at noon');
  const program = startExample('helper.mjs', scene);
  expect((await nextAnswer(ann)).content).toBe('Ready to help.');

  await ann.send('lobby', 'hi @robo');
  expect((await nextAnswer(ann)).content).toMatch(/^Hello, ann\./);
  await ann.send('lobby', '!find dinner');
  expect((await ann.next('edit')).message.content).toBe('Nobody said that.');
  await ann.send('lobby', '!find lunch');
  const { message: found } = await ann.next('edit');
  expect(found.content).toBe('ann said: lunch is at noon');
  await ann.send('lobby', '!oops', { parent: found.id });
  expect((await ann.next('delete')).messageId).toBe(found.id);

  expect(await program.stop('SIGTERM')).toEqual({ code: 0, stderr: '' });
});

test('the curl line posts as the bot', async ({ skip }) => {
  skip(!isAvailable('curl', findProgram('curl')));
  const { server, token, ann } = await lobby();
  const env = { PATH: process.env.PATH, BOT_TOKEN: token };
  expect(await trivium([example('curl', server)], { command: ['sh', '-c'], env })).toMatchObject({ code: 0 });
  expect((await nextAnswer(ann)).content).toBe('The build is green.');
});

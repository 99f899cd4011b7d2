import { onTestFinished } from 'vitest';
import { Bot } from '../../adapters/bot/index.js';
import { Inbox } from '../support/inbox.js';
import { TestServer } from '../support/server.js';

/** A server with a bot's token, and with Ann in the lobby. */
export async function lobby(options) {
  const server = await TestServer.setUp(options);
  await server.addUser('ann');
  return { server, token: await server.addBot('robo'), ann: await server.forstAs('ann', 'lobby') };
}

/** A bot in this process that answers `!echo`. It has not started, and keeps what it reports in `errors`. */
export function echoBot({ server, token }, options) {
  const errors = new Inbox();
  const bot = new Bot({ url: server.url, token, onError: (error) => errors.add(error), ...options });
  bot.command('echo', (message, text) => message.reply(text));
  onTestFinished(() => bot.stop());
  return Object.assign(bot, { errors });
}

/** The next message that a client gets from the bot. */
export async function nextAnswer(client) {
  return (await client.next('send', ({ message }) => message.author.bot)).message;
}

export async function nextAnswers(client, count) {
  const texts = [];
  while (texts.length < count) texts.push((await nextAnswer(client)).content);
  return texts;
}

export const numbers = (count) => Array.from({ length: count }, (_, n) => String(n));

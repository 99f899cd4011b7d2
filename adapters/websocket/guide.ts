import type { Guide, Reader } from '../contract/index.js';

export function guide({ site, room, isAdmin }: Reader, path: string, takesGuests: boolean): Guide {
  const program = [
    `import { Bot } from 'trivium-chat/bot';`,
    '',
    `const bot = new Bot({ url: '${site}', token: 'TOKEN', rooms: [${JSON.stringify(room)}] });`,
    `bot.command('ping', (message) => message.reply('pong'));`,
    'await bot.start();',
  ];
  const packets = [
    { name: 'auth-anon', data: {} },
    { name: 'enter', data: { room } },
    { name: 'send', data: { room, content: 'Hello from a bot' } },
  ].map((packet) => JSON.stringify({ type: 'command', ...packet }));
  const sentences = [
    'Bots speak the Forst API over WebSocket.',
    takesGuests && 'Without a token, a client joins as an anonymous guest.',
    !isAdmin && 'An admin can make a bot and give you its token.',
  ];
  return {
    title: 'Bots',
    text: sentences.filter(Boolean).join(' '),
    link: isAdmin ? { text: 'Make a bot to get a token.', path: '/admin' } : undefined,
    snippets: [
      { label: 'With the bot library, trivium-chat', text: program.join('\n') },
      { label: 'Or by hand: the WebSocket URL', text: `${site.replace('http', 'ws')}${path}?token=TOKEN` },
      { label: 'Then send, a packet a line', text: packets.join('\n') },
    ],
  };
}

import { png, wav } from '../../support/files.js';
import { Pilcrow } from '../../support/pilcrow.js';
import { PASSWORD } from '../../support/server.js';

const MINUTE = 60_000_000;

export const LONG_NAME = 'Maximiliana Wolfeschlegelsteinhausenbergerdorff-Featherstonhaug';
export const LONG_ROOM = 'quarterly-planning-for-the-infrastructure-and-platform-teams-27';

/** Fills a new server with a made-up team's day, through all its protocols. Maya is its admin. */
export async function stageTeam(server) {
  const later = (minutes) => server.clock.advance(minutes * MINUTE);

  const maya = new Pilcrow(server);
  await maya.must('POST', '/api/setup', { name: 'Maya', password: PASSWORD });
  for (const name of ['Jonas', 'Priya', 'Tom', 'Noor', 'Elif']) await server.addUser(name);
  const [jonas, priya] = [await server.pilcrowAs('Jonas'), await server.pilcrowAs('Priya')];
  const rooms = {};
  for (const [name, access] of [
    ['releases'],
    ['design'],
    ['support'],
    ['on-call', 'private'],
    ['random'],
    ['launch'],
  ]) {
    rooms[name] = (await maya.must('POST', '/api/channels', { name, access })).id;
  }
  await maya.must('PATCH', '/api/channels/releases', { topic: 'What ships, and when. Freeze is Thursday at noon.' });
  await maya.must('PATCH', '/api/channels/launch', { title: 'Launch week', archived: true });
  await jonas.must('POST', '/api/channels', { name: 'climbing', optional: true });
  await maya.must('PUT', '/api/channels/releases/preferences', { starred: true });
  await maya.must('PUT', '/api/channels/random/preferences', { notify: 'none' });
  const tom = await server.tomsgAs('Tom');
  const bot = await server.forstAsBot(await server.addBot('shipbot'), 'releases');
  const streams = [await jonas.stream(), await priya.stream()];

  await jonas.send('releases', 'The migration is merged. Anything else for **2.4** before I tag it?');
  later(2);
  const question = await priya.send('releases', 'Only the index on `orders`. How long did it take on staging?');
  await bot.next('send', ({ message }) => message.content.startsWith('Only'));
  later(3);
  await tom.send(
    'releases',
    '41 seconds, and no locks held. Hello from netcat, by the way',
    (await tom.nextMessage(question.body)).id,
  );
  later(4);
  const { id: through } = await maya.send('releases', '!deploy production');
  await maya.must('PUT', '/api/channels/releases/read', { through });
  const order = await bot.next('send', ({ message }) => message.content.startsWith('!deploy'));
  later(3);
  const report = 'Deployed **v2.4.0** to production\n```\napi     12/12 healthy\nworker   4/4  healthy\n```';
  await bot.send('releases', report, { parent: order.message.id });
  later(5);
  await jonas.send('releases', '@Maya the graphs look calm. Shall I publish the release notes? 🎉');
  if (server.irc) await (await server.ircAs('Noor')).ask('PRIVMSG #releases :Looks good from WeeChat too');
  for (const [client, emoji] of [
    [jonas, '🎉'],
    [priya, '🎉'],
    [priya, '👀'],
  ])
    await client.must('PUT', `/api/messages/${through}/reactions/${emoji}`);
  await priya.sendFile('design', 'icons.png', png(900, 400), 'New icons are up');
  await priya.sendFile('design', 'The empty states, with notes on each of them.fig', Buffer.alloc(2_400_000));
  await priya.sendFile('design', 'chime.wav', wav(3), 'Thoughts?');
  await jonas.send('support', '@Maya could you look at the invoice question?');
  await priya.send((await priya.must('POST', '/api/direct', { user: 'Maya' })).id, 'Lunch?');
  await priya.must('POST', '/api/activity', { active: false });
  later(3);
  await jonas.must('POST', '/api/activity', { active: true });
  await tom.must('user_active 1');
  await bot.send('releases', 'Error rate is unchanged after ten minutes.');

  return { maya, jonas, tom, rooms, close: () => streams.forEach((stream) => stream.close()) };
}

/** Adds what layouts break on: long names, long lines, and right-to-left text. Gives the room's id. */
export async function stageAwkward(server, { maya }) {
  for (const name of [LONG_NAME, 'ليلى حداد']) await server.addUser(name);
  const [long, layla] = [await server.pilcrowAs(LONG_NAME), await server.pilcrowAs('ليلى حداد')];
  const { id } = await maya.must('POST', '/api/channels', { name: LONG_ROOM });
  await maya.must('PATCH', `/api/channels/${id}`, { topic: 'A topic that goes on and on. '.repeat(12) });
  await (
    await server.pilcrowAs('Noor')
  ).must('PATCH', '/api/profile', { display_name: 'Noor, away until the end of the month' });

  const code = `\`\`\`js\nconst total = ${'rows.filter(isBillable).length + '.repeat(8)}0;\n\`\`\``;
  const root = await long.send(id, `A long line of code:\n${code}\nhttps://example.org/${'a-long-path/'.repeat(14)}`);
  const reply = await layla.send(
    id,
    'مرحبا بالجميع! هل جرب أحد الإصدار 2.4 على الخادم الجديد؟\n- الأول\n- الثاني',
    root.id,
  );
  await layla.send(id, 'שלום @Maya, מה שלומך?');
  const mine = await maya.send(id, `> A quotation\n\n1. one\n2. two, for @${LONG_NAME.replace(' ', '_')}`, reply.id);
  await maya.must('PATCH', `/api/messages/${mine.id}`, { body: `${mine.body}, ~~struck~~ and <b>not bold</b>` });
  await (await server.pilcrowAs('Noor')).send(id, '| Host | Load |\n|-|-|\n| db-1 | 0.4 |');
  await long.send(id, '👍');
  await maya.must('PUT', `/api/messages/${root.id}/pin`);
  await layla.send(id, '/me waves from #releases');
  await layla.must('POST', `/api/channels/${id}/leave`, {});
  await maya.must('PUT', '/api/blocks/Elif');
  await maya.must('POST', '/api/direct', { users: [LONG_NAME, 'ليلى حداد', 'Noor'] });
  await long.send((await long.must('POST', '/api/direct', { user: 'Maya' })).id, 'Hello');
  return id;
}

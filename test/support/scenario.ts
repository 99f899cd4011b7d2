import { expect } from 'vitest';
import { Forst } from './forst.js';
import { Pilcrow } from './pilcrow.js';
import { Tomsg } from './tomsg.js';

/** The README's example, against a new server: three protocols in the lobby, each replying to the one before. */
export async function threeProtocolsTalk(server) {
  const tom = await Tomsg.connect(server);
  await tom.must('register tom secret');
  await tom.logIn('tom', 'secret');

  const ada = new Pilcrow(server);
  await ada.must('POST', '/api/setup', { name: 'ada', password: 'secret' });
  const { users, channels, resume_point: from } = await ada.boot();
  const lobby = channels.find(({ name }) => name === 'lobby').id;
  const stream = await ada.stream({ from });
  const bot = await (await Forst.connect(server)).start('auth-anon', 'lobby');

  const seenOnWeb = (body) => stream.next({ type: 'message', event: 'sent', body });
  const seenByBot = async (content) => (await bot.next('send', ({ message }) => message.content === content)).message;

  const first = await tom.send('lobby', 'hello from tomsg');
  const [firstOnWeb, firstForBot] = [await seenOnWeb('hello from tomsg'), await seenByBot('hello from tomsg')];
  expect(firstOnWeb).toMatchObject({ channel: lobby, sender: users.find(({ name }) => name === 'tom').id });
  expect(firstForBot.author.displayName).toBe('tom');

  const second = await ada.send(lobby, 'hello from the web', firstOnWeb.id);
  const [secondForTom, secondForBot] = [
    await tom.nextMessage('hello from the web'),
    await seenByBot('hello from the web'),
  ];
  expect(secondForTom).toMatchObject({ room: 'lobby', user: 'ada', reply: first });
  expect(secondForBot).toMatchObject({ author: { displayName: 'ada' }, parent: firstForBot.id });

  const third = await bot.send('lobby', 'hello from a bot', { parent: secondForBot.id });
  const guest = await stream.next({ type: 'user', event: 'created' });
  const [thirdForTom, thirdOnWeb] = [await tom.nextMessage('hello from a bot'), await seenOnWeb('hello from a bot')];
  expect(guest.name).toBe(third.author.pingName);
  expect(thirdForTom).toMatchObject({ user: guest.name, reply: secondForTom.id });
  expect(thirdOnWeb).toMatchObject({ sender: guest.id, parent: second.id });

  await tom.send('lobby', 'and back', thirdForTom.id);
  expect((await seenOnWeb('and back')).parent).toBe(thirdOnWeb.id);
  expect((await seenByBot('and back')).parent).toBe(third.id);

  stream.close();
  await Promise.all([tom.close(), bot.close()]);
}

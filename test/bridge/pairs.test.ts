import { describe, expect, test } from 'vitest';
import { TestServer } from '../support/server.js';
import { forstId, pilcrowId } from './ids.js';
import { SPEAKERS } from './speakers.js';

const PROTOCOLS = ['tomsg', 'pilcrow', 'forst', 'irc'];
/** SSH only carries tomsg, so one pair has it at both ends. */
const PAIRS = [...PROTOCOLS.flatMap((from) => PROTOCOLS.map((to) => [from, to])), ['ssh', 'ssh']];
const DAY = 86_400_000_000;

/** A tomsg push of a message by Sam. A notice has an id of its own. */
function pushed(text, { id = '\\d+', reply = -1 } = {}) {
  const literally = text.replaceAll('[', '\\[');
  return expect.stringMatching(new RegExp(`^message lobby Sam_Q \\d{16} ${id} ${reply} ${literally}$`));
}

describe.each(PAIRS)('from %s to %s', (sender, receiver) => {
  const [from, to] = [sender, receiver].map((each) => each.replace('ssh', 'tomsg'));
  const can = (verb) => verb in SPEAKERS[from].prototype;

  async function signIn(server, protocol, name) {
    const speaker = new SPEAKERS[protocol]();
    await speaker.signIn(server, name);
    return speaker;
  }

  /** Sam sends, and Rae receives. */
  async function meet(options) {
    const server = await TestServer.setUp({ ircPort: 0, ...(sender === 'ssh' && { tomsgSshPort: 0 }), ...options });
    await Promise.all([server.addUser('Sam Q'), server.addUser('rae')]);
    const [sam, rae] = await Promise.all([signIn(server, sender, 'Sam Q'), signIn(server, receiver, 'rae')]);
    await rae.watch('lobby');
    const { users } = await server.admin.boot();
    const sees = async (byProtocol) => expect(await rae.seen()).toMatchObject(byProtocol[to]);
    return { server, sam, rae, sees, samOnWeb: users.find(({ name }) => name === 'Sam Q').id };
  }

  test('a message and a reply come once each, under the real author and the same number', async () => {
    const { sam, rae, sees, samOnWeb } = await meet();
    const id = await sam.say('lobby', 'Zoe\u0308 says  李明 🙂');
    // IRC has no empty message.
    const empty = from === 'irc' ? ' ' : '';
    const reply = await sam.say('lobby', empty, id);
    const text = 'Zoë says  李明 🙂';
    await sees({
      tomsg: [pushed(text, { id }), pushed(empty, { id: reply, reply: id })],
      pilcrow: [
        { type: 'message', event: 'sent', id: pilcrowId(id), sender: samOnWeb, body: text },
        { type: 'message', event: 'sent', id: pilcrowId(reply), parent: pilcrowId(id), body: empty },
      ],
      irc: [
        { nick: 'Sam_Q', text, tags: { msgid: `${id}` } },
        { text: ' ', tags: { msgid: `${reply}`, '+reply': `${id}` } },
      ],
      forst: [
        {
          name: 'send',
          message: { id: forstId(id), author: { displayName: 'Sam Q', pingName: 'Sam_Q' }, content: text },
        },
        { name: 'send', message: { id: forstId(reply), parent: forstId(id), content: empty } },
      ],
    });
    expect(await rae.history('lobby')).toEqual([
      { id, text },
      { id: reply, text: to === 'irc' ? ' ' : empty },
    ]);
  });

  test('line breaks and control characters are kept, except in terminals', async () => {
    const { sam, sees } = await meet();
    // A tomsg line cannot hold LF, but it can hold a lone CR.
    const text = `one${from === 'tomsg' || from === 'irc' ? '\r' : '\n'}two\tthree\x1b\x7f\x9b`;
    await sam.say('lobby', text);
    await sees({
      tomsg: [pushed('one ⏎ two\tthree␛␡\ufffd')],
      irc: [{ command: 'BATCH' }, { text: 'one' }, { text: 'two\tthree␛␡\ufffd' }, { command: 'BATCH' }],
      pilcrow: [{ body: text }],
      forst: [{ message: { content: text } }],
    });
  });

  if (can('edit')) {
    test('an edit shows live where the protocol can show it, and in history everywhere', async () => {
      const { sam, rae, sees } = await meet();
      const id = await sam.say('lobby', 'teh');
      await rae.watch('lobby');
      await sam.edit('lobby', id, 'the');
      await sees({
        tomsg: [pushed('[edited] the', { id: `(?!${id} )\\d+`, reply: id })],
        irc: [{ text: '[edited] the', tags: { '+reply': `${id}` } }],
        pilcrow: [],
        forst: [
          { name: 'edit', by: { pingName: 'Sam_Q' }, message: { id: forstId(id), content: 'the', edited: true } },
        ],
      });
      if (to === 'pilcrow') {
        const edits = (await rae.extended.settled()).filter(({ type }) => type === 'message');
        expect(edits).toMatchObject([{ event: 'edited', id: pilcrowId(id), body: 'the' }]);
      }
      expect(await rae.history('lobby')).toEqual([{ id, text: 'the' }]);
    });
  }

  if (can('delete')) {
    test('a deletion shows live, and takes the message out of history', async () => {
      const { sam, rae, sees } = await meet();
      const id = await sam.say('lobby', 'oops');
      await rae.seen();
      await sam.delete('lobby', id);
      await sees({
        tomsg: [pushed('[deleted]', { id: `(?!${id} )\\d+`, reply: id })],
        irc: [{ short: `Sam_Q: REDACT #lobby ${id}` }],
        pilcrow: [{ type: 'message', event: 'deleted', id: pilcrowId(id) }],
        forst: [{ name: 'delete', by: { pingName: 'Sam_Q' }, messageId: forstId(id) }],
      });
      expect(await rae.history('lobby')).toEqual([]);
    });
  }

  test('an expiry is a deletion by the author, with no notice on tomsg', async () => {
    const { server, sam, rae, sees } = await meet({ retention: '1d' });
    const id = await sam.say('lobby', 'fleeting');
    await rae.seen();
    server.clock.advance(DAY * 1.5);
    await server.core.upkeep.run();
    await sees({
      tomsg: [],
      irc: [],
      pilcrow: [{ type: 'message', event: 'deleted', id: pilcrowId(id) }],
      forst: [{ name: 'delete', by: { pingName: 'Sam_Q' }, messageId: forstId(id) }],
    });
    expect(await rae.history('lobby')).toEqual([]);
  });

  test('a private room is hidden until it is gained, and then comes with its history', async () => {
    const { sam, rae, sees } = await meet();
    const room = await sam.makePrivateRoom();
    const id = await sam.say(room, 'before you came');
    expect(await rae.seen()).toEqual([]);
    expect(await rae.mayRead(room)).toBe(false);

    await sam.add(room, 'rae');
    await sees({
      tomsg: [`invite ${room} Sam_Q`],
      irc: ['INVITE', 'JOIN', 'MARKREAD', '353', '366'].map((command) => ({ command })),
      pilcrow: [
        { type: 'channel', event: 'created', name: room },
        { type: 'message', event: 'sent', id: pilcrowId(id) },
      ],
      forst: [],
    });
    expect(await rae.mayRead(room)).toBe(true);
    expect(await rae.history(room)).toEqual([{ id, text: 'before you came' }]);
    await sam.say(room, 'welcome');
    expect(JSON.stringify(await rae.seen())).toContain('welcome');
  });

  // The sender takes the room from Rae by removing her, or by being another connection of hers that leaves.
  test.each(['remove', 'leave'].filter(can))('a room that is lost by %s goes quiet at once', async (verb) => {
    const { server, sam, rae, sees } = await meet();
    const room = await sam.makePrivateRoom();
    await sam.add(room, 'rae');
    await sam.say(room, 'hello');
    const actor = verb === 'remove' ? sam : await signIn(server, from, 'rae');
    await rae.watch(room);

    await actor[verb](room, 'rae');
    await sam.say(room, 'after she went');
    await sees({
      tomsg: [`leave ${room} rae`],
      irc: [{ command: verb === 'remove' ? 'KICK' : 'PART' }],
      pilcrow: [{ type: 'channel', event: 'deleted' }],
      forst: [{ name: 'removed', room, reason: verb === 'remove' ? 'removed' : 'left' }],
    });
    expect(await rae.mayRead(room)).toBe(false);
  });

  test('presence shows as someone comes and goes', async () => {
    const { server, rae, sees } = await meet();
    await server.addUser('lee');
    await rae.watch('lobby');
    const lee = await signIn(server, from, 'lee');
    const via = [{ tomsg: 'tomsg', pilcrow: 'sse', forst: 'websocket', irc: 'irc' }[from]];
    await sees({
      tomsg: from === 'pilcrow' ? ['online 1 lee', 'online 2 lee'] : ['online 1 lee'],
      irc: [{ short: 'lee: AWAY' }],
      pilcrow: [],
      forst: [{ name: 'enter', room: 'lobby', user: { pingName: 'lee' } }],
    });
    if (to === 'pilcrow') expect((await rae.extended.settled()).at(-1)).toMatchObject({ status: 'active', via });

    await lee.hangUp();
    const departure = {
      tomsg: () => rae.client.pushes.next((push) => push === 'online 0 lee'),
      pilcrow: () => rae.extended.frames.next(({ data }) => data.status === 'offline'),
      irc: () => rae.client.next('AWAY', 'Offline'),
      forst: () => rae.client.next('exit', ({ user }) => user.pingName === 'lee'),
    };
    await departure[to]();
  });
});

import { expect } from 'vitest';
import { DAY, wait } from '../../conformance/cast.js';
import { mark } from '../../support/frames.js';
import { TestServer } from '../../support/server.js';
import { parseMessage } from '../../support/tomsg.js';
import { numberOf } from '../ids.js';
import { ACTIONS, say } from './actions.js';
import { ForstView } from './forst-view.js';
import { IrcView } from './irc-view.js';
import { expectAnnounced, expectPresence, sessionsOf, settle } from './presence.js';
import { Rules } from './rules.js';
import { TomsgView } from './tomsg-view.js';
import { WebView } from './web-view.js';

export const PROTOCOLS = ['web', 'tomsg', 'forst', 'irc'];
const MOST_PEOPLE = 7;
const NO_RACES = ['deleteRoom', 'setOptional'];

/** What happens to connections. One that gives a number breaks the actor's stream after that many frames. */
export const DISRUPTIONS = {
  disconnect: ({ actor, via }) => actor[via].disconnect(),

  reconnect: ({ world, actor, via }) => world.connect(actor, via),

  async resumeBriefly({ actor: { web }, pick }) {
    await web.disconnect();
    await web.connect();
    return pick % 6;
  },

  async replayBriefly({ actor: { web }, pick }) {
    await web.disconnect();
    web.startFrom({});
    await web.connect();
    return pick % 10;
  },

  async bootAgain({ actor: { web } }) {
    await web.disconnect();
    web.startFrom(await web.boot());
  },

  async signUp({ world, people, pick }) {
    if (people.length < MOST_PEOPLE) await world.signUp(`late${people.length}`, pick % 3 ? 'member' : 'guest');
  },

  /** Eight days pass, in two halves so that no token goes unused for seven. */
  async purge({ world, rules, people }) {
    for (const half of [4 * DAY, 4 * DAY]) {
      await wait(world.server, half);
      for (const client of [world.server.admin, ...people.map(({ web }) => web.client)]) await client.boot('?recent=0');
    }
    rules.purge();
    for (const { web, forst } of people) {
      web.notePurge(rules);
      await forst.startAfresh();
    }
  },

  async restart({ world, rules, people, pick }) {
    rules.guests = pick % 2 ? 'trusted' : 'limited';
    await world.server.restart({ guests: rules.guests });
    for (const person of people) for (const via of PROTOCOLS) await person[via].disconnect();
    for (const visitor of world.visitors) await visitor.leave();
  },
};

/** A few people on a real server, each with a client of every protocol, and the rules that say what should happen. */
export class World {
  rules = new Rules();
  people = [];
  visitors = [];

  static async create() {
    const world = new World();
    const { rules } = world;
    const server = (world.server = await TestServer.setUp({ ircPort: 0 }));
    for (const [name, role] of Object.entries(rules.roles)) await world.signUp(name, role);
    const [{ id }] = (await server.admin.boot()).channels;
    rules.addRoom({ name: 'lobby', id, access: 'open' });
    await world.#connectAll();
    return world;
  }

  async signUp(name, role) {
    const { server, rules, people } = this;
    rules.roles[name] = role;
    rules.signedUpAt[name] = rules.lastId;
    if (role !== 'admin') await server.addUser(name, role);
    const client = await server.pilcrowAs(name);
    const web = new WebView(client, people.length % 2 === 0);
    web.startFrom(await web.boot());
    people.push({
      name,
      web,
      tomsg: new TomsgView(server, name),
      irc: new IrcView(server, name),
      forst: new ForstView(server, client.cookie),
    });
  }

  roomsOf({ name }) {
    return this.rules.roomsOf(name).map((room) => room.name);
  }

  connect(person, via) {
    const left = this.rules.rooms.filter((room) => this.rules.mayRejoin(person.name, room)).map(({ name }) => name);
    return person[via].connect(this.roomsOf(person), left);
  }

  async play({ kind, who, whom, where, races, ...choices }) {
    const { rules, people } = this;
    const [actor, other] = [who, whom].map((n) => people[n % people.length]);
    // Mostly a room of the actor's own, or nearly everything would be refused.
    const rooms = where % 5 > 0 && this.roomsOf(actor).length > 0 ? rules.roomsOf(actor.name) : rules.rooms;
    const step = { ...choices, world: this, rules, people, actor, other, room: rooms[where % rooms.length] };
    const before = people.map(({ name }) => rules.roomsOf(name));
    const sessions = sessionsOf(actor);
    // Someone else writes to the room at the same moment, unless that would decide the action's outcome.
    const mayRace =
      races &&
      kind in ACTIONS &&
      !NO_RACES.includes(kind) &&
      !step.room.people &&
      !(kind === 'add' && step.room.optional);
    rules.noteAbsences();
    const race = mayRace && say({ ...step, actor: other, pick: step.pick - (step.pick % 4) });
    const [cut, racingId] = await Promise.all([(ACTIONS[kind] ?? DISRUPTIONS[kind])(step), race]);
    for (const [index, { name }] of racingId ? people.entries() : [])
      if (!before[index]?.includes(step.room)) rules.raced.add(`${name} ${racingId}`);
    await this.#follow(before, { actor, cut });
    // The end of a stream that was cut is announced too, and belongs to this step.
    if (typeof cut === 'number') await this.#follow(before);
    if (kind === 'disconnect' || kind === 'reconnect') expectAnnounced(this, actor, sessions);
  }

  async expectAgreement() {
    await this.#connectAll();
    for (const person of this.people) {
      const boot = await person.web.boot();
      person.web.expectToMatch(boot);
      expect(boot.channels.map(({ name }) => name)).toEqual(this.roomsOf(person));
      for (const room of this.rules.roomsOf(person.name)) await this.#expectSameMessages(person, room, boot);
      await this.#expectExtensions(person);
    }
  }

  async #expectExtensions({ name, web: { client } }) {
    const { rules } = this;
    const { channels, messages } = await client.boot('?extended=true');
    const rooms = rules.roomsOf(name);
    const inbox = (await client.must('GET', '/api/inbox?limit=100')).messages;
    const isCertain = (id) => !rules.raced.has(`${name} ${id}`);
    expect(
      inbox.filter(({ id }) => isCertain(numberOf(id))).map(({ body }) => body),
      `the inbox of ${name}`,
    ).toEqual(
      rules
        .inboxOf(name)
        .filter(({ id }) => isCertain(id))
        .map(({ text }) => text),
    );
    expect(
      channels.map(({ optional = false, archived = false, title, notify }) => [optional, archived, title, notify]),
    ).toEqual(
      rooms.map(({ optional = false, archived = false, title, notify, people }) => [
        optional,
        archived,
        title,
        notify[name] ?? (people ? 'all' : 'mentions'),
      ]),
    );
    const expected = rooms.flatMap((room) => rules.messagesIn(room)).sort((a, b) => a.id - b.id);
    expect(messages.map(({ body, pinned = false, replies }) => [body, pinned, replies?.count ?? 0])).toEqual(
      expected.map((message) => [message.text, message.isPinned === true, rules.repliesTo(message)]),
    );
  }

  async #expectSameMessages({ name, tomsg, forst, irc }, room, boot) {
    const expected = this.rules.messagesIn(room).map(({ id, author, text, parent }) => [id, author, text, parent]);
    const nameOf = (user) => boot.users.find(({ id }) => id === user).name;
    const onWeb = boot.messages.filter(({ channel }) => channel === room.id);
    expect(onWeb.map((m) => [numberOf(m.id), nameOf(m.sender), m.body, numberOf(m.parent)])).toEqual(expected);

    await forst.expectToMatchLog(room.name);
    const inLog = await forst.messages(room.name);
    expect(inLog.map((m) => [numberOf(m.id), m.author.pingName, m.content, numberOf(m.parent)])).toEqual(expected);

    const rows = (await tomsg.client.history(`history ${room.name} 1000`)).map(parseMessage);
    expect(rows.map((m) => [m.id, m.user, m.text, m.reply === -1 ? undefined : m.reply])).toEqual(expected);

    const target = room.people?.length === 2 ? room.people.find((other) => other !== name) : `#${room.name}`;
    expect((await irc.history(target)).map((m) => [m.id, m.nick, m.text, m.parent])).toEqual(expected);
  }

  async #connectAll() {
    for (const person of this.people) for (const via of PROTOCOLS) await this.connect(person, via);
    await this.#follow();
  }

  /** Every client takes in what it was sent, which must be of rooms that its user was in before the step or is in now. */
  async #follow(before = [], { actor, cut } = {}) {
    await settle(this);
    const marker = await mark(this.server);
    const follow = async (person, index) => {
      const allowed = [...(before[index] ?? []), ...this.rules.roomsOf(person.name)];
      const isAllowed = (room) => allowed.some(({ id, name }) => room === id || room === name);
      await person.web.follow(marker, isAllowed, person === actor ? cut : undefined);
      await person.tomsg.follow(this.roomsOf(person), isAllowed);
      await person.irc.follow(this.roomsOf(person), isAllowed);
      await person.forst.follow(this.roomsOf(person), isAllowed);
    };
    await Promise.all([...this.people.map(follow), ...this.visitors.map((visitor) => visitor.follow())]);
    await settle(this);
    await expectPresence(this);
  }
}

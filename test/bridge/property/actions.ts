import { expect } from 'vitest';
import { forstId, numberOf, pilcrowId } from '../ids.js';
import { Visitor } from './visitor.js';

// Each action asks the server, checks that it is allowed exactly when the rules say, and then updates the rules.

let texts = 0;

/** Gives the response's body, or nothing if it was refused. */
async function call({ web }, method, path, body) {
  const response = await web.client.request(method, `/api${path}`, body);
  expect(response.status).toBeLessThan(500);
  return response.status < 300 ? response.body || {} : undefined;
}

async function command({ forst }, name, data) {
  return (await forst.client.ask(name, data)).data;
}

function judge(outcome, isAllowed, effect) {
  expect(Boolean(outcome), 'whether the server allowed it').toBe(Boolean(isAllowed));
  if (outcome) effect();
}

/** Gives the message's id, if it was taken. */
export async function say({ rules, actor, other, room, via, pick }) {
  const inRoom = rules.messages.filter((message) => message.room === room && !message.isPurged);
  const parent = pick % 3 === 0 ? inRoom[pick % inRoom.length]?.id : undefined;
  const called = [undefined, undefined, 'room', other.name][pick % 4];
  const text = `text ${++texts}${called ? ` @${called}` : ''}`;
  const isHeard =
    called === 'room'
      ? room.access !== 'open' || rules.isTrusted(actor.name)
      : rules.isIn(called, room) || room.people?.includes(called);
  let id;
  if (via === 'tomsg' && actor.tomsg.client) {
    id = Number((await actor.tomsg.client.ask(`send ${room.name} ${parent ?? -1} ${text}`)).split(' ')[1]);
  } else if (via === 'forst' && actor.forst.client) {
    id = numberOf(
      (await command(actor, 'send', { room: room.name, content: text, parent: forstId(parent) }))?.message.id,
    );
  } else {
    id = numberOf((await call(actor, 'POST', `/channels/${room.id}`, { body: text, parent: pilcrowId(parent) }))?.id);
  }
  if (!id) return undefined;
  rules.messages.push({ id, room, author: actor.name, text, parent, called: isHeard ? called : undefined });
  for (const user of room.people ?? []) if (!rules.isBlockedBy([user], actor.name)) room.standing[user] = 'added';
  return id;
}

function someMessage({ rules, room, pick }) {
  const messages = rules.messagesIn(room);
  return messages[pick % messages.length];
}

export const ACTIONS = {
  async send(step) {
    expect(Boolean(await say(step))).toBe(step.rules.mayWrite(step.actor.name, step.room));
  },

  async edit(step) {
    const { rules, actor, room, via } = step;
    const [message, text] = [someMessage(step), `text ${++texts}`];
    if (!message) return;
    const outcome = await (via === 'forst' && actor.forst.client
      ? command(actor, 'edit', { room: room.name, messageId: forstId(message.id), content: text })
      : call(actor, 'PATCH', `/messages/${pilcrowId(message.id)}`, { body: text }));
    judge(outcome, rules.mayWrite(actor.name, room) && message.author === actor.name, () =>
      Object.assign(message, { text, called: undefined }),
    );
  },

  async delete(step) {
    const { rules, actor, room, via } = step;
    const message = someMessage(step);
    if (!message) return;
    const outcome = await (via === 'forst' && actor.forst.client
      ? command(actor, 'delete', { room: room.name, messageId: forstId(message.id) })
      : call(actor, 'DELETE', `/messages/${pilcrowId(message.id)}`));
    const isAuthor = rules.isIn(actor.name, room) && message.author === actor.name;
    judge(outcome, !room.archived && (isAuthor || rules.moderates(actor.name, room)), () => (message.isDeleted = true));
  },

  async createRoom({ rules, actor, access, pick }) {
    const optional = pick % 3 === 0;
    const [name, host] = [`room${rules.rooms.length}`, actor.name];
    const made = await call(actor, 'POST', '/channels', { name, access, optional });
    judge(made, access === 'private' || rules.isTrusted(host), () => {
      rules.addRoom({ name, id: made.id, access, optional, host, standing: { [host]: 'added' } });
    });
  },

  async deleteRoom({ rules, actor, room }) {
    const outcome = await call(actor, 'DELETE', `/channels/${room.id}`);
    judge(outcome, rules.mayDelete(actor.name, room), () => (room.isDeleted = true));
  },

  async setAccess({ rules, actor, room, access }) {
    if (room.people) return;
    const isAllowed = rules.moderates(actor.name, room) && (access === 'private' || rules.isTrusted(actor.name));
    judge(await call(actor, 'PATCH', `/channels/${room.id}`, { access }), isAllowed, () => (room.access = access));
  },

  async add({ rules, actor, room, other, via }) {
    if (other === actor) return;
    const outcome = await (via === 'tomsg' && actor.tomsg.client
      ? actor.tomsg.client.ask(`invite ${room.name} ${other.name}`).then((answer) => answer === 'ok')
      : call(actor, 'POST', `/channels/${room.id}/people`, { user: other.name }));
    judge(outcome, rules.mayAdd(actor.name, room, other.name), () => {
      if (room.people && !room.people.includes(other.name))
        Object.assign(room, { people: undefined, host: actor.name });
      room.standing[other.name] = 'added';
    });
  },

  async remove({ rules, actor, room, other }) {
    const outcome = await call(actor, 'DELETE', `/channels/${room.id}/people/${other.name}`);
    judge(outcome, other !== actor && rules.moderates(actor.name, room), () => (room.standing[other.name] = 'removed'));
  },

  async leave({ rules, actor, room }) {
    const outcome = await call(actor, 'POST', `/channels/${room.id}/leave`, {});
    judge(outcome, rules.isIn(actor.name, room), () => (room.standing[actor.name] = 'left'));
  },

  async rejoin({ rules, actor, room: any }) {
    const { name } = actor;
    const room = rules.rooms.find((each) => rules.mayRejoin(name, each) || each.standing[name] === 'left') ?? any;
    const wasIn = rules.isIn(name, room);
    const mayJoin = rules.mayRejoin(name, room) && !(room.people?.length === 2 && rules.isBlockedBy(room.people, name));
    judge(await call(actor, 'POST', `/channels/${room.id}/join`, {}), wasIn || mayJoin, () => {
      if (!wasIn) rules.join(name, room);
    });
  },

  async setOptional({ rules, actor, room }) {
    if (room.people) return;
    const optional = !room.optional;
    const isAllowed =
      rules.moderates(actor.name, room) && (optional || room.access === 'private' || rules.isTrusted(actor.name));
    judge(await call(actor, 'PATCH', `/channels/${room.id}`, { optional }), isAllowed, () =>
      rules.setOptional(room, optional),
    );
  },

  async archive({ rules, actor, room: any }) {
    const room = rules.rooms.find(({ archived }) => archived) ?? any;
    if (room.people) return;
    const changes = { archived: !room.archived, title: `Title ${++texts}` };
    judge(await call(actor, 'PATCH', `/channels/${room.id}`, changes), rules.moderates(actor.name, room), () =>
      Object.assign(room, changes),
    );
  },

  async talk({ rules, people: everyone, actor, other, pick }) {
    const people = [...new Set([actor, other, everyone[pick % everyone.length]].map(({ name }) => name))].sort();
    const known = rules.rooms.find((room) => !room.isDeleted && room.people?.join() === people.join());
    const isAllowed = people.length > 1 && ((known && people.length > 2) || !rules.isBlockedBy(people, actor.name));
    const opened = await call(actor, 'POST', '/direct', { users: people });
    judge(opened, isAllowed, () => {
      const standing = Object.fromEntries(people.map((name) => [name, 'added']));
      if (known) known.standing[actor.name] = 'added';
      else rules.addRoom({ name: opened.name, id: opened.id, access: 'private', people, standing });
      expect(opened.id).toBe((known ?? rules.rooms.at(-1)).id);
    });
  },

  async block({ rules, actor, other }) {
    const key = `${actor.name} ${other.name}`;
    const isBlocked = rules.blocks.has(key);
    const outcome = await call(actor, isBlocked ? 'DELETE' : 'PUT', `/blocks/${other.name}`);
    judge(outcome, other !== actor, () => rules.blocks[isBlocked ? 'delete' : 'add'](key));
  },

  async pin(step) {
    const message = someMessage(step);
    if (!message) return;
    const outcome = await call(
      step.actor,
      message.isPinned ? 'DELETE' : 'PUT',
      `/messages/${pilcrowId(message.id)}/pin`,
    );
    judge(outcome, step.rules.mayWrite(step.actor.name, step.room), () => (message.isPinned = !message.isPinned));
  },

  async prefer({ rules, actor, room, pick }) {
    const notify = ['all', 'mentions', 'none'][pick % 3];
    const outcome = await call(actor, 'PUT', `/channels/${room.id}/preferences`, { notify, starred: pick % 2 === 0 });
    judge(outcome, rules.isIn(actor.name, room), () => (room.notify[actor.name] = notify));
  },

  async visit({ world, rules, room, pick }) {
    const visitor = await Visitor.arrive(world.server, rules, room);
    world.visitors.push(visitor);
    if (!visitor.room) await visitor.leave();
    else if (pick % 2) await visitor.say(`text ${++texts}`);
  },

  async endVisit({ world, pick }) {
    const visitor = world.visitors.find(({ room }) => room);
    if (pick % 2) await visitor?.say(`text ${++texts}`);
    await visitor?.leave();
  },

  async changeRole({ rules, people: [admin], other }) {
    if (other === admin) return;
    const role = rules.roles[other.name] === 'guest' ? 'member' : 'guest';
    await admin.web.client.must('PUT', `/api/users/${other.name}/role`, { role });
    rules.roles[other.name] = role;
  },
};

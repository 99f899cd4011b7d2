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

/** Gives whether the message was taken. */
export async function say({ rules, actor, room, via, pick }) {
  const inRoom = rules.messages.filter((message) => message.room === room && !message.isPurged);
  const parent = pick % 3 === 0 ? inRoom[pick % inRoom.length]?.id : undefined;
  const text = `text ${++texts}`;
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
  if (id) rules.messages.push({ id, room, author: actor.name, text, parent });
  return Boolean(id);
}

function someMessage({ rules, room, pick }) {
  const messages = rules.messagesIn(room);
  return messages[pick % messages.length];
}

export const ACTIONS = {
  async send(step) {
    expect(await say(step)).toBe(step.rules.isIn(step.actor.name, step.room));
  },

  async edit(step) {
    const { rules, actor, room, via } = step;
    const [message, text] = [someMessage(step), `text ${++texts}`];
    if (!message) return;
    const outcome = await (via === 'forst' && actor.forst.client
      ? command(actor, 'edit', { room: room.name, messageId: forstId(message.id), content: text })
      : call(actor, 'PATCH', `/messages/${pilcrowId(message.id)}`, { body: text }));
    judge(outcome, rules.isIn(actor.name, room) && message.author === actor.name, () => (message.text = text));
  },

  async delete(step) {
    const { rules, actor, room, via } = step;
    const message = someMessage(step);
    if (!message) return;
    const outcome = await (via === 'forst' && actor.forst.client
      ? command(actor, 'delete', { room: room.name, messageId: forstId(message.id) })
      : call(actor, 'DELETE', `/messages/${pilcrowId(message.id)}`));
    const isAuthor = rules.isIn(actor.name, room) && message.author === actor.name;
    judge(outcome, isAuthor || rules.moderates(actor.name, room), () => (message.isDeleted = true));
  },

  async createRoom({ rules, actor, access }) {
    const [name, host] = [`room${rules.rooms.length}`, actor.name];
    const made = await call(actor, 'POST', '/channels', { name, access });
    judge(made, access === 'private' || rules.isTrusted(host), () => {
      rules.rooms.push({ name, id: made.id, access, host, standing: { [host]: 'added' } });
    });
  },

  async deleteRoom({ rules, actor, room }) {
    const outcome = await call(actor, 'DELETE', `/channels/${room.id}`);
    judge(outcome, rules.mayDelete(actor.name, room), () => (room.isDeleted = true));
  },

  async setAccess({ rules, actor, room, access }) {
    const isAllowed = rules.moderates(actor.name, room) && (access === 'private' || rules.isTrusted(actor.name));
    judge(await call(actor, 'PATCH', `/channels/${room.id}`, { access }), isAllowed, () => (room.access = access));
  },

  async add({ rules, actor, room, other, via }) {
    if (other === actor) return;
    const outcome = await (via === 'tomsg' && actor.tomsg.client
      ? actor.tomsg.client.ask(`invite ${room.name} ${other.name}`).then((answer) => answer === 'ok')
      : call(actor, 'POST', `/channels/${room.id}/people`, { user: other.name }));
    judge(outcome, rules.mayAdd(actor.name, room, other.name), () => (room.standing[other.name] = 'added'));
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
    const room = rules.rooms.find(({ standing }) => standing[name] === 'left') ?? any;
    const wasIn = rules.isIn(name, room);
    judge(await call(actor, 'POST', `/channels/${room.id}/join`, {}), wasIn || rules.mayRejoin(name, room), () => {
      if (!wasIn) room.standing[name] = room.host === name ? 'added' : undefined;
    });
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

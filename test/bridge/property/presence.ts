import { expect } from 'vitest';
import { eventually } from '../../faults/wire.js';

// Who is connected and present, by what the test's own clients have done.

export function sessionsOf({ web, tomsg, forst, irc }) {
  return [web.stream, tomsg.client, irc.client, forst.client].filter(Boolean).length;
}

function presentIn({ rules, people, visitors }, room) {
  const receives = ({ web, tomsg, forst, irc }) =>
    web.stream || irc.client || tomsg.client || (forst.client && forst.stays.has(room.name));
  const present = people.filter((person) => rules.isIn(person.name, room) && receives(person));
  return [...present, ...visitors.filter((visitor) => visitor.room === room)].map(({ name }) => name).sort();
}

/** Waits until the server has noticed every connection that closed. */
export function settle({ server, people, visitors }) {
  const expected = people.reduce((sum, person) => sum + sessionsOf(person), visitors.filter(({ room }) => room).length);
  return eventually(() => expect(server.core.directory.tables.session.all()).toHaveLength(expected));
}

/** Asking agrees with the rules, and so does adding up a room's arrivals and departures. */
export async function expectPresence(world) {
  for (const { name, forst } of world.people.filter(({ forst }) => forst.client)) {
    for (const room of world.rules.roomsOf(name)) {
      const expected = presentIn(world, room);
      const { users } = await forst.client.must('get-users', { room: room.name });
      expect(users.map(({ pingName }) => pingName).sort(), `who is in ${room.name}`).toEqual(expected);
      expect(await forst.present(room.name, name), `whom ${name} saw come to ${room.name}`).toEqual(expected);
    }
  }
}

/**
 * After a step that changed no access: whoever listened throughout was told the new count of those with whom they share
 * a room, and of nobody else. `before` is the actor's count until then.
 */
export function expectAnnounced({ rules, people }, actor, before) {
  const count = sessionsOf(actor);
  for (const other of people.filter((person) => person !== actor)) {
    const shares = rules.roomsOf(other.name).some((room) => rules.isIn(actor.name, room));
    const expected = shares && count !== before ? count : undefined;
    const { tomsg, web } = other;
    if (tomsg.client) expect(tomsg.counts.get(actor.name), `what tomsg told ${other.name}`).toBe(expected);
    if (!web.stream || !web.isExtended || (shares && count === before)) continue;
    const status = shares ? count > 0 : undefined;
    expect(web.online.get(actor.name), `what the stream told ${other.name}`).toBe(status);
  }
}

import { OPERATOR } from '../../../core/index.js';
import { seedPeople, withCore } from '../seed.js';
import { readyText, zipf } from '../texts.js';
import { list, roomName } from '../workloads/rooms.js';

const MESSAGES_PER_ROOM = 50;

/** Of ten people, seven use the web client, two tomsg and one WebSocket. The first is the admin. */
const protocolOf = (n) => (n % 10 < 7 ? 'SSE' : n % 10 < 9 ? 'tomsg' : 'WebSocket');

/** Every member is in every room, all is unread, and one person in five has a direct room. */
export function seedCommunity(storage, size) {
  return withCore(storage, {}, async (core) => {
    const people = await seedPeople(core, [...list(size.people, () => []), ['quiet'], ['quiet']]);
    const bystanders = people.splice(-2);
    for (const { caller } of bystanders) await core.moderation.setRole(OPERATOR, caller.user, 'guest');
    for (const name of list(size.rooms, roomName))
      await core.rooms.create(people[0].caller, { name, access: 'members' });
    await Promise.all(
      list(size.people / 10, (n) => core.rooms.with(people[10 * n].caller, people[10 * n + 1].caller.user)),
    );
    const say = (n) =>
      core.messages.send(people[n % size.people].caller, { room: roomName(zipf(size.rooms)), text: readyText() });
    await Promise.all(list(MESSAGES_PER_ROOM * size.rooms, say));
    const placed = people.map((person, n) => ({
      ...person,
      protocol: protocolOf(n),
      from: `127.0.1.${1 + (n % 250)}`,
    }));
    return { ...storage, rooms: size.rooms, people: placed, bystanders };
  });
}

import { setTimeout as sleep } from 'node:timers/promises';
import { readyText } from './texts.js';
import { openMany } from './wire.js';

export const WARM_UP_MS = 1500;
export const MEASURE_MS = 4000;
const DRAIN_MS = 30_000;

/** Keeps track of how far the slowest listener of a room has read. */
class Room {
  sent = 0;
  seenByAll = 0;
  /** How many listeners have seen exactly this many messages. */
  readers = [0];
  sentAt = [];

  constructor(name) {
    this.name = name;
  }
}

/** Senders and listeners in rooms, on any server. */
export class Talk {
  deliveries = 0;
  #onSeenByAll = undefined;
  #latencies = undefined;
  #turn = 0;

  /** Connects the first `active` listeners of the cast, and all its senders. */
  static async start(stage, peer, cast, active = cast.listeners.length) {
    const talk = Object.assign(new Talk(), { peer, rooms: new Map() });
    await openMany(active, async (n) => talk.#listen(stage.keep(await peer.listener(n)), cast.listeners[n]));
    const senders = await openMany(cast.senders.length, async (n) =>
      stage.keep(await peer.sender(n)).count(() => undefined),
    );
    for (const room of talk.rooms.values())
      room.senders = senders.filter((_, n) => cast.senders[n].includes(room.name));
    return talk;
  }

  /** Keeps `window` messages under way in each room, and gives the deliveries a second. */
  async flood(window) {
    const topUp = (room) => this.#send(room, window - (room.sent - room.seenByAll));
    this.#onSeenByAll = topUp;
    this.rooms.forEach(topUp);
    await sleep(WARM_UP_MS);
    const [before, started] = [this.deliveries, performance.now()];
    await sleep(MEASURE_MS);
    const rate = ((this.deliveries - before) * 1000) / (performance.now() - started);
    await this.#drain();
    return rate;
  }

  /** Sends at a steady rate until `until` settles, and gives the milliseconds from send to receipt of every delivery. */
  async pace(perSecond, until) {
    const [room] = this.rooms.values();
    const latencies = (this.#latencies = []);
    let isOver = false;
    const over = until.finally(() => (isOver = true));
    over.catch(() => undefined);
    for (let due = performance.now(); !isOver; await sleep((due += 1000 / perSecond) - performance.now()))
      this.#send(room, 1);
    await Promise.all([over, this.#drain()]);
    this.#latencies = undefined;
    return latencies;
  }

  #listen(wire, name) {
    const room = this.rooms.get(name) ?? this.rooms.set(name, new Room(name)).get(name);
    let seen = 0;
    room.readers[0]++;
    wire.count((marks) => {
      if (seen + marks > room.sent) throw new Error('A listener got more messages than were sent');
      if (this.#latencies)
        for (let n = seen; n < seen + marks; n++) this.#latencies.push(performance.now() - room.sentAt[n]);
      room.readers[seen]--;
      room.readers[(seen += marks)]++;
      this.deliveries += marks;
      if (room.readers[room.seenByAll] > 0) return;
      while (room.readers[room.seenByAll] === 0) room.seenByAll++;
      this.#onSeenByAll?.(room);
    });
  }

  /** What one sender has to say in one pass of the event loop leaves in one write. */
  #send(room, count) {
    for (let n = 0; n < count; n++) {
      const { socket } = room.senders[this.#turn++ % room.senders.length];
      if (!socket.writableCorked) {
        socket.cork();
        setImmediate(() => socket.uncork());
      }
      socket.write(this.peer.encode(room.name, readyText()));
      room.sentAt[room.sent++] = performance.now();
      room.readers.push(0);
    }
  }

  /** Fails unless every listener gets every message. */
  async #drain() {
    this.#onSeenByAll = undefined;
    const deadline = performance.now() + DRAIN_MS;
    while ([...this.rooms.values()].some((room) => room.seenByAll < room.sent)) {
      if (performance.now() > deadline) throw new Error('Messages were lost');
      await sleep(10);
    }
  }
}

import { setTimeout as sleep } from 'node:timers/promises';
import { LISTEN, SEND } from '../peers/trivium.js';
import { readyText, zipf } from '../texts.js';
import { openMany, Wire } from '../wire.js';
import { list, roomName } from '../workloads/rooms.js';

/** Those on WebSocket enter only the busiest rooms. */
const ENTERED = list(3, roomName);
const POLL_MS = 20;

/** A community's people, as their clients, spread over its gateways. */
export class Crowd {
  #wires = [];
  /** When each message since `arrive` was sent: those to any room, and those to the rooms entered on WebSocket. */
  #sent = { all: [], entered: [] };
  #owed = 0;
  #latencies = [];

  constructor(stage, servers, community) {
    Object.assign(this, { stage, servers, community });
  }

  async request(method, path, body, { token } = this.community.people[0]) {
    const headers = { cookie: `identity=${token}`, 'content-type': 'application/json' };
    const response = await fetch(`${this.servers[0].url}/api${path}`, { method, headers, body: JSON.stringify(body) });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response.json();
  }

  async position() {
    return (await this.request('GET', '/boot?recent=0&users=0', undefined, this.community.bystanders[0])).resume_point;
  }

  /** Everyone connects, `atOnce` at a time, and gets what `miss` sent. */
  async arrive({ position, missed = { all: [], entered: [] }, atOnce } = {}) {
    const { people } = this.community;
    const after = position ?? (await this.position());
    this.#sent = missed;
    const connect = async (n) => {
      const { protocol } = people[n];
      const server = this.servers[Math.floor(n / 10) % this.servers.length];
      const wire = this.stage.keep(
        await LISTEN[protocol](server, people[n], ENTERED, after, '&extended=true&recent=0'),
      );
      wire.answersGoodbye = protocol === 'WebSocket';
      // tomsg has no resuming, so its clients ask for the history of the room that they look at.
      if (protocol === 'tomsg' && missed.all.length > 0)
        wire.socket.write(`h history ${ENTERED[0]} ${missed.all.length}\n`);
      return this.#follow(wire, protocol === 'WebSocket' ? missed.entered : missed.all);
    };
    this.#wires = await openMany(people.length, connect, atOnce);
    await this.#delivered();
  }

  /** All at once, and until the gateways have ended their sessions. */
  async leave() {
    const left = (await this.#connections()) - this.#wires.length;
    for (const { socket } of this.#wires.splice(0)) socket.resetAndDestroy();
    while ((await this.#connections()) > left) await sleep(POLL_MS);
    const counts = async () => (await this.request('GET', `/channels/${ENTERED[0]}/people?limit=0`)).counts;
    while ((await counts()).offline < this.community.people.length) await sleep(5 * POLL_MS);
  }

  /** Sends messages while everyone is away, and gives what `arrive` needs to resume. */
  async miss(count) {
    const position = await this.position();
    this.#sent = { all: [], entered: [] };
    for (let n = 0; n < count; n++) await this.request('POST', `/channels/${this.#nextRoom()}`, { body: readyText() });
    return { position, missed: this.#sent };
  }

  /** People take turns to post. Gives the milliseconds from send to receipt of every delivery. */
  async talk(perSecond, seconds) {
    const { people } = this.community;
    const posts = await openMany(this.servers.length, (n) => Wire.open(this.servers[n].httpPort));
    for (const wire of posts) this.stage.keep(wire).count(() => undefined);
    const onWebSocket = people.filter(({ protocol }) => protocol === 'WebSocket').length;
    this.#latencies = [];
    for (let n = 0, due = performance.now(); n < perSecond * seconds; n++) {
      const room = this.#nextRoom();
      this.#owed += people.length - (ENTERED.includes(room) ? 0 : onWebSocket);
      posts[n % posts.length].socket.write(SEND.SSE.encode(room, readyText(), people[(10 * n) % people.length]));
      await sleep((due += 1000 / perSecond) - performance.now());
    }
    await this.#delivered();
    return this.#latencies;
  }

  /** Until every web client has been told something that has a mark in it. */
  async hears(cause) {
    const told = this.#wires.filter((_, n) => this.community.people[n].protocol === 'SSE');
    await Promise.all([cause(), ...told.map((wire) => new Promise((resolve) => wire.count(resolve)))]);
    for (const wire of this.#wires) wire.count(() => undefined);
  }

  #nextRoom() {
    const room = roomName(zipf(this.community.rooms));
    this.#sent.all.push(performance.now());
    if (ENTERED.includes(room)) this.#sent.entered.push(performance.now());
    return room;
  }

  #follow(wire, sent) {
    let seen = 0;
    this.#owed += sent.length;
    return wire.count((marks) => {
      if (seen + marks > sent.length) throw new Error('Someone got more messages than were sent');
      this.#owed -= marks;
      for (const now = performance.now(); marks-- > 0;) this.#latencies.push(now - sent[seen++]);
    });
  }

  async #delivered() {
    while (this.#owed > 0) {
      if (this.#wires.some(({ socket }) => socket.destroyed)) throw new Error('The server closed a connection');
      await sleep(POLL_MS);
    }
  }

  async #connections() {
    const pages = await Promise.all(this.servers.map(async ({ url }) => (await fetch(`${url}/metrics`)).text()));
    return [...pages.join('').matchAll(/^trivium_connections\S* (\d+)/gm)].reduce((sum, [, n]) => sum + Number(n), 0);
  }
}

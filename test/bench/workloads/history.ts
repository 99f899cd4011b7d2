import { cpSync } from 'node:fs';
import { median } from '../figures.js';
import { startTrivium } from '../peers/trivium.js';
import { seedPeople, withCore } from '../seed.js';
import { residentKiB } from '../stage.js';
import { newText, word } from '../texts.js';
import { list, roomName } from './rooms.js';

const ROOMS = 100;
const PEOPLE = 100;
const THREAD_REPLIES = 20;
const RESUME_MESSAGES = 100;
const REPEATS = 200;
/** Of these messages, nine in ten mention the reader and the tenth calls on its room. */
const CALL_EVERY = 23;

const idOf = (seq) => `M${seq.toString(36).padStart(15, '0')}`;

/** A data folder with this many messages, by 100 people in 100 rooms. The last two people also share a quiet room. */
export async function seedHistory(data, count, options = {}) {
  const rooms = list(ROOMS, roomName);
  return withCore({ data }, options, async (core) => {
    const people = await seedPeople(core, [...list(PEOPLE, () => rooms), ['quiet'], ['quiet']]);
    const ids = [];
    const send = async (n, parent) => {
      const call = n % CALL_EVERY === 0 ? ` @${(n / CALL_EVERY) % 10 ? people[1].name : 'room'}` : '';
      const draft = { room: rooms[parent ? 0 : n % ROOMS], text: newText() + call, parent };
      return (await core.messages.send(people[(n * 7) % PEOPLE].caller, draft)).id;
    };
    const root = await send(0);
    for (let done = 1; done < count;) {
      const size = Math.min(count / THREAD_REPLIES - 1, count - done - 1);
      ids.push(...(await Promise.all(list(size, (n) => send(done + n)))), await send(done, root));
      done += size + 1;
    }
    await options.afterwards?.(core, people, ids);
    return { data, people, root, middle: ids[count / 2], recent: ids.at(-RESUME_MESSAGES - 1), last: ids.at(-1) };
  });
}

export function copyOf(stage, { data }) {
  const copy = stage.folder();
  cpSync(data, copy, { recursive: true });
  return { data: copy };
}

export async function reading(stage, history) {
  const started = performance.now();
  const server = await startTrivium(stage, history);
  const figures = { 'start-up ms': performance.now() - started };
  const get = async (path, signal, { token } = history.people[1]) => {
    const response = await fetch(`${server.url}/api${path}`, {
      signal,
      headers: { cookie: `identity=${token}` },
    });
    if (!response.ok) throw new Error(`${path}: ${response.status}`);
    return response;
  };
  const holds = (path, field, count, reader) => async () => {
    const { length } = (await (await get(path, undefined, reader)).json())[field];
    if (length !== count) throw new Error(`${path}: ${length} ${field}, not ${count}`);
  };
  const resume = async () => {
    const abort = new AbortController();
    const reader = (await get(`/events?resume_point=${history.recent}`, abort.signal)).body.getReader();
    for (let text = ''; !text.includes(idOf(history.last));)
      text = text.slice(-20) + Buffer.from((await reader.read()).value);
    abort.abort();
  };
  const reads = {
    page: holds(`/channels/${roomName(7)}/messages?limit=50&before=${idOf(history.middle)}`, 'messages', 50),
    thread: holds(`/messages/${idOf(history.root)}/thread`, 'messages', THREAD_REPLIES),
    search: holds(`/search?q=${word(3)}+${word(40)}&limit=50`, 'messages', 50),
    boot: holds('/boot?extended=true&recent=0', 'channels', ROOMS + 1),
    unread: async () => void (await (await get(`/channels/${roomName(7)}/read`)).json()),
    inbox: holds('/inbox', 'messages', 50),
    'inbox of an outsider': holds('/inbox', 'messages', 0, history.people.at(-1)),
    resume,
  };
  for (const [name, read] of Object.entries(reads)) {
    const times = [];
    for (let n = 0; n < REPEATS; n++) {
      const began = performance.now();
      await read();
      times.push(performance.now() - began);
    }
    figures[`${name} ms`] = median(times);
  }
  return { ...figures, 'memory MiB': residentKiB(server.pid) / 1024 };
}

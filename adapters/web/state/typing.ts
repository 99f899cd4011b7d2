import { signal } from '@preact/signals';
import { request } from '../api/request.js';
import type { ServerEvent, Typist } from '../api/shapes.js';
import { connection } from './live.js';

/** Half as long as each sign lasts. */
const TELL_EVERY_MS = 3000;

const typists = signal<readonly Typist[]>([]);
let lastTold = { place: '', at: 0 };

export function typistsIn(room: string, thread: string | undefined): string[] {
  return typists.value.flatMap((each) => (each.channel === room && each.thread === thread ? each.user : []));
}

export function hearTyping(typist: Typist): void {
  const known = typists.value.findIndex(({ user, channel }) => user === typist.user && channel === typist.channel);
  typists.value = known === -1 ? [...typists.value, typist] : typists.value.with(known, typist);
  setTimeout(() => forget((each) => each === typist), typist.expires_in * 1000);
}

/** Their message ends it. */
export function updateTyping(event: ServerEvent): void {
  if (event.type === 'message' && event.event === 'sent')
    forget(({ user, channel }) => user === event.sender && channel === event.channel);
}

export function tellTyping(room: string, thread: string | undefined): void {
  const [place, at] = [thread ?? room, Date.now()];
  if (connection.value !== 'live' || (place === lastTold.place && at - lastTold.at < TELL_EVERY_MS)) return;
  lastTold = { place, at };
  request('POST', `/channels/${room}/typing`, { thread }).catch(() => undefined);
}

function forget(isOver: (typist: Typist) => boolean): void {
  if (typists.value.some(isOver)) typists.value = typists.value.filter((each) => !isOver(each));
}

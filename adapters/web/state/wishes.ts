import { signal } from '@preact/signals';
import { request } from '../api/request.js';
import type { Boot, Message, Preferences, Room, ServerEvent } from '../api/shapes.js';
import { hasPassed } from './clock.js';
import { peopleOf, rooms } from './rooms.js';
import { me } from './users.js';

// What this person wants to hear of: their preferences for each room, whom they have blocked, and a pause.

const preferences = signal<ReadonlyMap<string, Preferences>>(new Map());
export const blocked = signal<readonly string[]>([]);
export const pausedUntil = signal<string | undefined>();

export function isPaused(): boolean {
  return pausedUntil.value !== undefined && !hasPassed(pausedUntil.value);
}

/** 0 ends it. */
export function pause(seconds: number): Promise<unknown> {
  return request('PUT', '/pause', { seconds });
}

export function preferencesOf(room: string): Preferences {
  const own = preferences.value.get(room);
  return own ?? { notify: peopleOf(rooms.value.get(room)) ? 'all' : 'mentions', starred: false };
}

export function isMuted(room: string): boolean {
  return preferencesOf(room).notify === 'none';
}

/** The stream brings the change, to this tab as to any other. */
export function prefer({ id }: Room, changes: Partial<Preferences>): Promise<unknown> {
  return request('PUT', `/channels/${id}/preferences`, changes);
}

export function setBlocked(user: string, isBlocked: boolean): Promise<unknown> {
  return request(isBlocked ? 'PUT' : 'DELETE', `/blocks/${user}`);
}

export function isHeard({ sender }: Message): boolean {
  return sender !== me.value.id && !blocked.value.includes(sender);
}

export function mentionsMe(message: Message): boolean {
  return message.mentions?.includes(me.value.id) === true && isHeard(message);
}

/** Whether it belongs in the inbox. Only the server knows whether an `@here` of the past found this person online. */
export function callsOnMe(message: Message): boolean {
  const { parent_sender, calls_all, channel } = message;
  const isCall = parent_sender === me.value.id || (calls_all !== undefined && !isMuted(channel));
  return mentionsMe(message) || (isCall && isHeard(message));
}

/** For a room that was gained since the boot. What the stream has said is no older. */
export function learnPreferences(room: string, found: Preferences): void {
  if (!preferences.value.has(room)) set(room, found);
}

export function resetWishes(boot: Boot): void {
  preferences.value = new Map(boot.channels.map((room) => [room.id, room]));
  blocked.value = boot.blocked;
  pausedUntil.value = boot.paused_until;
}

export function updateWishes(event: ServerEvent): void {
  if (event.type === 'preferences') set(event.channel, event);
  else if (event.type === 'blocks') blocked.value = event.users;
  else if (event.type === 'pause') pausedUntil.value = event.paused_until;
}

function set(room: string, { notify, starred }: Preferences): void {
  preferences.value = new Map(preferences.value).set(room, { notify, starred });
}

/** They are asked for again with the room's counts. */
export function doubtPreferences(room: string): void {
  preferences.value = new Map([...preferences.value].filter(([id]) => id !== room));
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { Core, Room, Seq, User } from '../../core/index.js';
import type { RoamClient } from './command.js';
import { EncodedList } from './frames.js';
import { maxListBytes } from './pages.js';
import { renderUser } from './render.js';

// Ten thousand present make a megabyte, and everyone who enters is sent it. So it is encoded as seldom as can be.

const LISTS_KEPT = 4;
/** After a list took this long to make, entries gather for ten times as long, and then share the next. */
const SLOW_MS = 3;
const LONGEST_GATHERING_MS = 200;

interface List {
  readonly json: Buffer;
  readonly more: boolean;
}

/** A record never changes. This is for those who are neither the room's host nor have a name of their own there. */
const usualForms = new WeakMap<User, { readonly json: string; readonly bytes: number }>();
/** Those that were made since the last batch, which all who entered in it share. */
const latest = new WeakMap<Core, { readonly head: Seq; readonly lists: Map<string, List> }>();

let gathering: Promise<void> | undefined;

/** Call it before entering. Mostly there is nothing to wait for. */
export function othersEntering(): Promise<void> | undefined {
  return gathering;
}

/** A reply's data: `others`, and under `field` who is present, oldest account first and as many as fit. */
export function withPresent(
  client: RoamClient,
  { id }: Room,
  { field, after = 0, around }: { field: string; after?: number; around: number },
  others: object = {},
): EncodedList {
  const { core, caller } = client;
  const room = core.rooms.get(caller, id);
  let kept = latest.get(core);
  if (kept?.head !== core.head || kept.lists.size > LISTS_KEPT) {
    latest.set(core, (kept = { head: core.head, lists: new Map() }));
  }
  const key = `${id} ${after} ${around}`;
  const list = kept.lists.get(key) ?? encode(client, room, after, maxListBytes(core) - around);
  kept.lists.set(key, list);
  return new EncodedList({ ...others, more: list.more || undefined }, field, list.json);
}

function encode({ core, caller }: RoamClient, room: Room, after: number, maxBytes: number): List {
  const began = performance.now();
  const users = core.sessions.presentIn(caller, room).filter(({ id }) => id > after);
  const items: string[] = [];
  let total = 1;
  for (const user of users.sort((a, b) => a.id - b.id)) {
    const { alias } = core.directory.membership(room.id, user.id);
    const isUsual = user.id !== room.host && alias === undefined;
    let form = isUsual ? usualForms.get(user) : undefined;
    if (!form) {
      const json = JSON.stringify(renderUser(user, room, alias));
      form = { json, bytes: Buffer.byteLength(json) };
      if (isUsual) usualForms.set(user, form);
    }
    if ((total += form.bytes + 1) > maxBytes && items.length > 0) break;
    items.push(form.json);
  }
  const json = Buffer.from(`[${items.join()}]`);
  const took = performance.now() - began;
  if (took > SLOW_MS)
    gathering ??= sleep(Math.min(10 * took, LONGEST_GATHERING_MS)).then(() => (gathering = undefined));
  return { json, more: items.length < users.length };
}

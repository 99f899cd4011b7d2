import { type Event, type EventAboutMessage, hasBlocked, type Room, type Typist } from '../../../core/index.js';
import { isNewsToAuthor } from '../../lines/index.js';
import { can } from '../wire/capabilities.js';
import { line, SERVER } from '../wire/format.js';
import { markRead } from './channels.js';
import type { Member } from './member.js';
import { channelOf } from './names.js';
import type { Network } from './network.js';
import { tell, tellAlone, telling, type Words } from './tell.js';

/** Tells members of messages, and of what happens to them. Whoever asked for it is told by their command. */
export class MessageRelay {
  constructor(private readonly network: Network) {}

  translate(event: Event): void {
    const { core, speech, router } = this.network;
    switch (event.type) {
      case 'message-sent':
        if (!event.message.deleted) this.#sent(event);
        break;
      case 'message-edited':
        if (!event.message.deleted) this.#tell(event, (able) => speech.edit(able, event));
        break;
      case 'message-deleted': {
        const reason = router.find(event.origin)?.reason;
        if (!event.expired)
          this.#tell(event, (able) => speech.deletion(able, { user: event.by, at: event.at }, event.message, reason));
        break;
      }
      case 'message-reacted':
        this.#tell(event, (able) => speech.reaction(able, event));
        if (isNewsToAuthor(core, event))
          this.#tell(event, (able) => speech.reactionInWords(able, event), event.message.author);
        break;
      case 'room-read':
        for (const member of router.ofUsers([event.user]))
          if (member.caller.session !== event.origin) void this.#marker(member, core.directory.room(event.room));
        break;
      default:
    }
  }

  typing({ user, room }: Typist, members: Member[]): void {
    const { core, speech } = this.network;
    const here = members.filter((member) => follows(member, core.directory.room(room)));
    tell(here, (able) => speech.tags(able, { user, room, at: core.now }, { '+typing': 'active' }));
  }

  /** Tells a client that asks how far its user has read. */
  async #marker(member: Member, room: Room): Promise<void> {
    const { channels, names } = this.network;
    if (!can(member.link.capabilities, 'draft/read-marker') || !follows(member, room)) return;
    const at = await channels.readAt(member, room.id);
    if (at !== undefined) tellAlone(member, [markRead(names.targetOf(room, member.caller.user), at)]);
  }

  #sent(event: Event<'message-sent'>): void {
    const { core, speech, router } = this.network;
    const { message, origin } = event;
    const room = core.directory.room(event.room);
    const tellOne = telling((able) => [...speech.context(able, message), ...speech.message(able, message)]);
    for (const member of router.inRoom(room.id)) {
      if (member.caller.session !== origin) {
        if (follows(member, room) || this.#wake(member, room, event)) tellOne(member);
      } else if (message.key) {
        tellAlone(member, member.awaited?.get(message.key)?.(speech.message(member.link.capabilities, message)) ?? []);
      }
    }
  }

  /** A room that was only quiet is joined with its next message, and so is a group. One that is hidden stays so. */
  #wake(member: Member, room: Room, { message }: Event<'message-sent'>): boolean {
    const { core, channels, names } = this.network;
    const { caller, link } = member;
    if (
      !channels.isHidden(caller.user, room.id) ||
      (room.group && !hasBlocked(core.directory.user(caller.user), message.author))
    ) {
      tellAlone(member, channels.join(member, room));
      void this.#marker(member, room);
      return true;
    }
    const isMuted = (): boolean => core.preferences.of(caller.user, room.id).notify === 'none';
    if (
      message.mentions.includes(caller.user) &&
      !isMuted() &&
      !hasBlocked(core.directory.user(caller.user), message.author)
    ) {
      const text = `${names.nickOf(core.directory.user(message.author))} mentioned you in ${channelOf(room)}`;
      tellAlone(member, [
        line(SERVER, 'NOTICE', [link.nick], `${text}. To read it: /quote HISTORY ${channelOf(room)}`),
      ]);
    }
    return false;
  }

  #tell(event: EventAboutMessage, words: Words, only?: number): void {
    const room = this.network.core.directory.room(event.room);
    const isFor = ({ caller }: Member): boolean =>
      caller.session !== event.origin && caller.user === (only ?? caller.user);
    tell(
      [...this.network.router.inRoom(room.id)].filter((member) => isFor(member) && follows(member, room)),
      words,
    );
  }
}

function follows({ joined }: Member, room: Room): boolean {
  return room.pair !== undefined || joined.has(room.id);
}

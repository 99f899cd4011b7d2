import {
  actionIn,
  type Event,
  type Message,
  type Micros,
  QUOTED_LENGTH,
  type RoomId,
  type Seq,
  type UserId,
} from '../../../core/index.js';
import type { Source } from '../../contract/index.js';
import { oneLine } from '../../lines/index.js';
import { can, type Capabilities, NO_ACCOUNT, showsTags } from '../wire/capabilities.js';
import { batched, line, type Param, tagged, type Tags, timeOf } from '../wire/format.js';
import { MAX_BODY_BYTES } from '../wire/parse.js';
import { cut, split } from '../wire/split.js';
import { accountOf, type Names } from './names.js';
import { partsOf } from './verbatim.js';

const [ACTION_START, ACTION_END] = ['\x01ACTION ', '\x01'];

/** Who does something, and when. */
export interface Deed {
  readonly user: UserId;
  readonly at: Micros;
}

type Said = Deed & { readonly room?: RoomId; readonly id?: Seq; readonly parent?: Seq };
export type Reacted = Pick<Event<'message-reacted'>, 'user' | 'at' | 'room' | 'emoji' | 'isAdded'> & {
  readonly message: Pick<Message, 'id' | 'text'>;
};

/** What people say and do, as lines for a client with these capabilities. */
export class Speech {
  constructor(
    private readonly source: Source,
    private readonly names: Names,
  ) {}

  deed(able: Capabilities, deed: Deed, command: string, params: readonly Param[], text?: string): string {
    const prefix = this.names.prefixOf(this.source.core.directory.user(deed.user));
    return tagged(this.#tagsOf(able, deed), line(prefix, command, params, text));
  }

  /** `lead` goes before its text. */
  message(able: Capabilities, message: Message, lead = ''): string[] {
    const { id, at, room, author: user, parent, extras, files } = message;
    const text = this.source.site.withLinks(message, able & NO_ACCOUNT ? ' (needs an account)' : '');
    const [first = '', ...rest] = partsOf(text, files ? undefined : extras?.verbatim);
    const command = extras?.notice ? 'NOTICE' : 'PRIVMSG';
    return this.#say(able, { user, at, room, id, parent }, command, lead + first, ...rest);
  }

  /** To oneself. It is in no room. */
  aside(able: Capabilities, deed: Deed, command: string, parts: readonly string[]): string[] {
    return this.#say(able, deed, command, ...parts);
  }

  /** A CTCP request or reply to oneself, by which clients measure their lag. */
  ctcp(able: Capabilities, deed: Deed, command: string, sent: string): string {
    const user = this.source.core.directory.user(deed.user);
    const start = line(this.names.prefixOf(user), command, [this.names.nickOf(user)], '');
    const text = sent.split(ACTION_END).map(oneLine).join(ACTION_END);
    return tagged(this.#tagsOf(able, deed), cut(start + text, MAX_BODY_BYTES));
  }

  /** What a reply is about, for a client that would not show it. */
  context(able: Capabilities, { at, room, author: user, parentAuthor, quoted = '' }: Message): string[] {
    if (parentAuthor === undefined || showsTags(able)) return [];
    const nick = this.names.nickOf(this.source.core.directory.user(parentAuthor));
    return this.#say(able, { user, at, room }, 'NOTICE', `[replying to ${nick}${quotation(quoted)}]`);
  }

  edit(able: Capabilities, { seq: id, at, room, message, wording }: Event<'message-edited'>): string[] {
    return this.#say(
      able,
      { user: message.author, at, room, id, parent: message.id },
      message.extras?.notice ? 'NOTICE' : 'PRIVMSG',
      `[edited] ${wording.text}`,
    );
  }

  /** Its text is gone, so it is named by its time. */
  deletion(able: Capabilities, { user, at }: Deed, message: Message, reason?: string): string[] {
    const { id, room, author } = message;
    if (can(able, 'draft/message-redaction'))
      return [this.deed(able, { user, at }, 'REDACT', [this.#targetOf({ user, room }), id], reason)];
    const whose = author === user ? 'their' : `${this.names.nickOf(this.source.core.directory.user(author))}'s`;
    const when = timeOf(message.at)
      .slice(timeOf(at).startsWith(timeOf(message.at).slice(0, 10)) ? 11 : 0, 19)
      .replace('T', ' ');
    return this.#say(able, { user, at, room, parent: id }, 'NOTICE', `[deleted ${whose} message of ${when} UTC]`);
  }

  reaction(able: Capabilities, { user, at, room, emoji, isAdded, message }: Reacted): string[] {
    return this.tags(
      able,
      { user, at, room },
      { [isAdded ? '+draft/react' : '+draft/unreact']: emoji, ...replyTags(message.id) },
    );
  }

  reactionInWords(able: Capabilities, { user, at, room, emoji, message }: Reacted): string[] {
    return showsTags(able)
      ? []
      : this.#say(able, { user, at, room }, 'NOTICE', `[reacted ${emoji} to you${quotation(message.text)}]`);
  }

  tags(able: Capabilities, said: Said, tags: Tags): string[] {
    return can(able, 'message-tags') ? [tagged(tags, this.deed(able, said, 'TAGMSG', [this.#targetOf(said)]))] : [];
  }

  #say(able: Capabilities, said: Said, command: string, ...parts: string[]): string[] {
    const [prefix, target] = [this.names.prefixOf(this.source.core.directory.user(said.user)), this.#targetOf(said)];
    const start = `:${prefix} ${command} ${target} :`;
    const action = command === 'PRIVMSG' ? actionIn(parts.join('')) : undefined;
    const [before, after] = action === undefined ? ['', ''] : [ACTION_START, ACTION_END];
    const pieces = split(action ?? parts, MAX_BODY_BYTES - Buffer.byteLength(start) - before.length - after.length);
    const common = this.#tagsOf(able, said);
    const own = can(able, 'message-tags')
      ? { msgid: said.id?.toString(), ...replyTags(said.parent), ...common }
      : common;

    if (pieces.length > 1 && action === undefined && can(able, 'draft/multiline') && can(able, 'batch')) {
      const lines = pieces.map(({ text, continues }) =>
        tagged({ 'draft/multiline-concat': continues && '' }, start + text),
      );
      return batched(`m${said.id ?? 0}`, ['draft/multiline', target], lines, prefix).map((each, n) =>
        n === 0 ? tagged(own, each) : each,
      );
    }
    // Only a batch can carry an empty line.
    const texts = pieces.map((piece) => piece.text).filter(Boolean);
    return (texts.length > 0 ? texts : [' ']).map((each, n) =>
      tagged(n === 0 ? own : common, start + before + each + after),
    );
  }

  #targetOf({ user, room }: Pick<Said, 'user' | 'room'>): string {
    const { directory } = this.source.core;
    return room ? this.names.targetOf(directory.room(room), user) : this.names.nickOf(directory.user(user));
  }

  #tagsOf(able: Capabilities, { user, at }: Deed): Tags {
    return {
      time: can(able, 'server-time') && timeOf(at),
      account: can(able, 'account-tag') && accountOf(this.source.core.directory.user(user)),
    };
  }
}

function replyTags(parent: Seq | undefined): Tags {
  return { '+reply': parent?.toString(), '+draft/reply': parent?.toString() };
}

function quotation(text: string): string {
  const start = Array.from(text.slice(0, 2 * QUOTED_LENGTH)).slice(0, QUOTED_LENGTH);
  return text === '' ? '' : `: ${oneLine(start.join(''))}${start.length === QUOTED_LENGTH ? '…' : ''}`;
}

/** What a client sent, with an action as `/me`. Nothing for any other CTCP request. */
export function withoutCtcp(parts: readonly string[]): readonly string[] | undefined {
  const sent = parts.join('');
  if (!sent.startsWith(ACTION_END)) return parts;
  const inside = sent.endsWith(ACTION_END) ? sent.slice(0, -1) : sent;
  return `${inside} `.startsWith(ACTION_START) ? [`/me ${inside.slice(ACTION_START.length)}`] : undefined;
}

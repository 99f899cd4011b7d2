import { type Message, type Micros, MILLISECOND, type Room, type Seq, takeTurn } from '../../../core/index.js';
import { can, MAX_HISTORY } from '../wire/capabilities.js';
import { batched, line, SERVER, timeOf } from '../wire/format.js';
import { fail, Refused, refused } from '../wire/numerics.js';
import { MAX_BODY_BYTES, momentIn } from '../wire/parse.js';
import type { Commands, MemberCall, Reply } from './command.js';
import { conversation, messageId } from './messages.js';

const MAX_HISTORY_LINES = 5000;
/** Of text. More than this could not fit those lines. */
const MAX_HISTORY_BYTES = MAX_HISTORY_LINES * MAX_BODY_BYTES;
const USUAL_COUNT = 20;
const PARAMS: Record<string, number> = { LATEST: 4, BEFORE: 4, AFTER: 4, AROUND: 4, BETWEEN: 5, TARGETS: 4 };

/** What lies before a message or a moment is below `before`, and what lies after it is above `after`. */
interface Place {
  readonly before: Seq;
  readonly after: Seq;
}

export const HISTORY: Commands = {
  CHATHISTORY: {
    help: 'LATEST|BEFORE|AFTER|AROUND|BETWEEN|TARGETS …: history, for clients that know it',
    run: chatHistory,
  },
  HISTORY: { needs: 1, help: '#channel|nick [count]: shows what you missed, or the last few messages', run: history },
};

async function chatHistory(call: MemberCall): Promise<Reply> {
  const {
    network: { names },
    member,
    client,
    params,
  } = call;
  const [given = '', target = ''] = params;
  const verb = given.toUpperCase();
  const invalid = (why: string): Refused => new Refused(fail('CHATHISTORY', 'INVALID_PARAMS', [given], why));
  if (!Object.hasOwn(PARAMS, verb)) throw invalid('Unknown subcommand');
  if (params.length !== PARAMS[verb]) throw invalid(`It takes ${PARAMS[verb] ?? 0} parameters`);
  if (!/^\d+$/.test(params.at(-1) ?? '')) throw invalid('The limit is not a number');
  const limit = Math.min(Number(params.at(-1)) || MAX_HISTORY, MAX_HISTORY);
  const inBatch = (kind: string[], lines: string[]): string[] =>
    can(client.capabilities, 'batch') ? batched('h', kind, lines) : lines;
  if (verb === 'TARGETS') return inBatch(['draft/chathistory-targets'], await targets(call, limit, invalid));

  const { room, user } = conversation(call, target);
  if (!room && !user)
    return [fail('CHATHISTORY', 'INVALID_TARGET', [given, target], 'Messages could not be retrieved')];
  const places: Place[] = [];
  for (const text of params.slice(2, -1)) {
    const place = verb === 'LATEST' && text === '*' ? { before: 0, after: 0 } : await placeOf(call, room, text);
    if (!place) throw invalid('Expected msgid= or timestamp=');
    places.push(place);
  }
  const [one, other] = places;
  const isForward = one && other ? one.before <= other.before : verb === 'AFTER' || verb === 'AROUND';
  const from = room && verb !== 'LATEST' && verb !== 'AROUND' && pageEndAt(call, room, params[2] ?? '', isForward);
  if (from) places[0] = from;
  const messages = room ? await find(call, room, verb, places, limit) : [];
  const { lines, count } = await render(messages, isForward ? 'oldest' : 'newest', (message) =>
    call.network.speech.message(client.capabilities, message),
  );
  const last = messages.at(isForward ? count - 1 : -count);
  if (room && last && (count === limit || count < messages.length))
    (member.pageEnds ??= new Map()).set(room.id, { id: last.id, at: last.at, isForward });
  else if (room) member.pageEnds?.delete(room.id);
  return inBatch(['chathistory', room ? names.targetOf(room, member.caller.user) : target], lines);
}

/**
 * A client asks for the next page by the time of the last message that it got, which others may share to the
 * millisecond. It goes on from that very message, so that those are not skipped.
 */
function pageEndAt({ member }: MemberCall, room: Room, text: string, isForward: boolean): Place | undefined {
  const end = member.pageEnds?.get(room.id);
  const isSame = end?.isForward === isForward && Math.floor(end.at / MILLISECOND) * MILLISECOND === momentIn(text);
  return isSame ? { before: end.id, after: end.id } : undefined;
}

/** Reads on past the core's pages, since a client takes a short answer for the end of the history. */
async function readUpTo(
  { network: { core }, member }: MemberCall,
  room: Room,
  range: { before?: Seq; after?: Seq },
  most: number,
): Promise<Message[]> {
  let messages: Message[] = [];
  for (let [left, bytes, more] = [range, 0, true]; more && messages.length < most && bytes < MAX_HISTORY_BYTES;) {
    const page = await core.history.messages(member.caller, room.id, { ...left, limit: most - messages.length });
    messages = range.after === undefined ? [...page.items, ...messages] : [...messages, ...page.items];
    left = range.after === undefined ? { before: messages[0]?.id } : { ...range, after: messages.at(-1)?.id };
    for (const { text, extras } of page.items) bytes += Buffer.byteLength(extras?.verbatim?.parts.join('') ?? text);
    more = page.more && page.items.length > 0;
  }
  return messages;
}

async function placeOf(
  { network: { core }, member }: MemberCall,
  room: Room | undefined,
  text: string,
): Promise<Place | undefined> {
  const [id, moment] = [messageId(/^msgid=(.*)/.exec(text)?.[1]), momentIn(text)];
  if (id !== undefined) return { before: id, after: id };
  if (Number.isNaN(moment)) return undefined;
  const lastBefore = async (at: Micros): Promise<Seq> =>
    room ? core.history.lastBefore(member.caller, room.id, at) : 0;
  return { before: (await lastBefore(moment)) + 1, after: await lastBefore(moment + MILLISECOND) };
}

async function find(
  call: MemberCall,
  room: Room,
  verb: string,
  [one, other]: Place[],
  limit: number,
): Promise<Message[]> {
  const read = (range: { before?: Seq; after?: Seq }, most = limit): Promise<Message[]> =>
    readUpTo(call, room, range, most);
  const newestAfter = async (after: Seq, before?: Seq): Promise<Message[]> =>
    (await read({ before })).filter(({ id }) => id > after);
  const { before = 0, after = 0 } = one ?? {};
  if (other) return before <= other.before ? read({ after, before: other.before }) : newestAfter(other.after, before);
  if (verb === 'LATEST') return newestAfter(after);
  if (verb !== 'AROUND') return read(verb === 'BEFORE' ? { before } : { after });
  const earlier = await read({ before }, Math.floor(limit / 2));
  return [...earlier, ...(await read({ after: Math.max(0, before - 1) }, limit - earlier.length))];
}

async function targets(
  { network: { core, lately, names }, member: { caller }, params }: MemberCall,
  limit: number,
  invalid: (why: string) => Refused,
): Promise<string[]> {
  const [from = NaN, to = NaN] = params.slice(1, 3).map(momentIn);
  if (Number.isNaN(from + to)) throw invalid('Expected two of timestamp=');
  const isWithin = (at: Micros): boolean => at > 0 && at >= Math.min(from, to) + MILLISECOND && at < Math.max(from, to);
  const found = (await lately.rank(caller, core.rooms.of(caller))).filter(({ at }) => isWithin(at)).reverse();
  return (from <= to ? found.slice(0, limit) : found.slice(-limit)).map(({ room, at }) =>
    line(SERVER, 'CHATHISTORY', ['TARGETS', names.targetOf(room, caller.user), timeOf(at)]),
  );
}

/** The lines of as many as fit one answer, from the `oldest` or from the `newest`. */
async function render(
  messages: readonly Message[],
  from: 'oldest' | 'newest',
  linesOf: (message: Message) => string[],
): Promise<{ lines: string[]; count: number }> {
  const parts: string[][] = [];
  let left = MAX_HISTORY_LINES;
  for (const message of from === 'oldest' ? messages : messages.toReversed()) {
    await takeTurn('catching up');
    const lines = linesOf(message);
    if ((left -= lines.length) < 0 && parts.length > 0) break;
    parts.push(lines);
  }
  return { lines: (from === 'oldest' ? parts : parts.reverse()).flat(), count: parts.length };
}

/** For a client that knows no `CHATHISTORY`. */
async function history(call: MemberCall): Promise<Reply> {
  const {
    network: { core, speech, channels },
    member,
    client,
    params: [target = '', count],
  } = call;
  const { caller, away } = member;
  const { room, user } = conversation(call, target);
  if (!room && !user) throw refused(client, target.startsWith('#') ? 'NOSUCHCHANNEL' : 'NOSUCHNICK', [target]);
  if (count !== undefined && !/^[1-9]\d*$/.test(count))
    throw refused(client, 'UNKNOWNERROR', ['HISTORY'], 'The count is not a number');
  const note = (text: string): string => line(SERVER, 'NOTICE', [room?.pair || !room ? client.nick : target], text);
  if (!room) return [note(`You have no messages with ${target}`)];

  const marker = member.markerBeforeWriting?.get(room.id) ?? core.reading.markerIn(caller.user, room.id);
  const after = Math.max(away.after, marker, member.caughtUp?.get(room.id) ?? 0);
  const missed =
    count === undefined
      ? await core.history.messages(caller, room.id, { after, before: away.through + 1, limit: MAX_HISTORY })
      : undefined;
  const { items } = missed?.items.length
    ? missed
    : await core.history.messages(caller, room.id, { limit: Math.min(Number(count ?? USUAL_COUNT), MAX_HISTORY) });
  const able = client.capabilities;
  const dateOf = ({ at }: Message): string =>
    can(able, 'server-time') ? '' : `[${timeOf(at).slice(0, 16).replace('T', ' ')} UTC] `;
  const isMissed = items === missed?.items;
  const { lines, count: shown } = await render(items, isMissed ? 'oldest' : 'newest', (message) => [
    ...speech.context(able, message),
    ...speech.message(able, message, dateOf(message)),
  ]);
  const hasMore = isMissed && (missed.more || shown < items.length);
  if (isMissed) (member.caughtUp ??= new Map()).set(room.id, items[shown - 1]?.id ?? 0);
  if (!hasMore) member.behindIn?.delete(room.id);
  const end = note(hasMore ? `There is more: /quote HISTORY ${target}` : `End of the history of ${target}`);
  // A client shows a channel's lines only while it is in it.
  return () => [...(room.pair || member.joined.has(room.id) ? [] : channels.join(member, room)), ...lines, end];
}
